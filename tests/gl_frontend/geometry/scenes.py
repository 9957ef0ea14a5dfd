"""Scenes that irixfb and Mesa must draw alike. What a scene returns is compared too."""

import numpy as np

from gl_frontend import constants as c
from tests.gl_frontend.geometry.drivers import SIZE, scene


def in_pixels(gl):
    gl.glMatrixMode(c.GL_PROJECTION)
    gl.glOrtho(0, SIZE, 0, SIZE, -1, 1)
    gl.glMatrixMode(c.GL_MODELVIEW)


def in_perspective(gl, distance=4):
    gl.glMatrixMode(c.GL_PROJECTION)
    gl.glFrustum(-0.5, 0.5, -0.5, 0.5, 1, 20)
    gl.glMatrixMode(c.GL_MODELVIEW)
    gl.glTranslatef(0, 0, -distance)
    gl.glEnable(c.GL_DEPTH_TEST)


def lit(gl):
    in_perspective(gl)
    gl.glEnable(c.GL_LIGHTING)
    gl.glEnable(c.GL_LIGHT0)
    gl.glLightfv(c.GL_LIGHT0, c.GL_POSITION, [1, 2, 3, 0])
    gl.glRotatef(-50, 1, 0.3, 0.2)


def send(gl, mode, points, seed=0):
    """With a different colour at each vertex."""
    colours = np.random.default_rng(seed).integers(40, 256, (len(points), 3)).tolist()
    gl.glBegin(mode)
    for point, colour in zip(np.array(points, float).tolist(), colours, strict=True):
        gl.glColor3ubv(colour)
        getattr(gl, f"glVertex{len(point)}f")(*point)
    gl.glEnd()


def scattered(count, low=4, high=SIZE - 4, steps=16, seed=1):
    return np.random.default_rng(seed).integers(low * steps, high * steps, (count, 2)) / steps


def sheet(gl, steps=12):
    """A wavy surface with normals and texture coordinates."""
    at = np.linspace(-1.5, 1.5, steps + 1).tolist()
    for row in range(steps):
        gl.glBegin(c.GL_QUAD_STRIP)
        for x in at:
            for y in at[row + 1], at[row]:
                normal = np.array([-np.cos(2 * x), 0, 1]) / np.hypot(np.cos(2 * x), 1)
                gl.glNormal3fv(normal.tolist())
                gl.glTexCoord2f(x, y)
                gl.glVertex3f(x, y, float(np.sin(2 * x)) / 2)
        gl.glEnd()


def checks(gl, minify=c.GL_LINEAR):
    texels = np.random.default_rng(3).integers(0, 256, (8, 8, 4), np.uint8)
    gl.gluBuild2DMipmaps(c.GL_TEXTURE_2D, 3, 8, 8, c.GL_RGBA, c.GL_UNSIGNED_BYTE, texels)
    gl.glTexParameteri(c.GL_TEXTURE_2D, c.GL_TEXTURE_MIN_FILTER, minify)
    gl.glEnable(c.GL_TEXTURE_2D)


def every_shape(gl):
    in_pixels(gl)
    zigzag = [(2, 2), (3, 28), (10, 4), (13, 26), (20, 1), (22, 30), (29, 5), (30, 24), (31, 31)]
    ring = [(4, 4), (16, 1), (28, 6), (30, 20), (17, 30), (3, 22)]
    quads = [(1, 1), (14, 3), (12, 28), (2, 20), (17, 4), (30, 2), (29, 29), (18, 25), (5, 5)]
    shapes = dict.fromkeys([c.GL_TRIANGLES, c.GL_TRIANGLE_STRIP, c.GL_QUAD_STRIP], zigzag)
    shapes |= {c.GL_TRIANGLE_FAN: ring, c.GL_POLYGON: ring, c.GL_QUADS: quads}
    for place, (mode, points) in enumerate(shapes.items()):
        gl.glLoadIdentity()
        gl.glTranslatef(place % 3 * 40 + 2.3, place // 3 * 40 + 10.2, 0)
        send(gl, mode, points, place)


@scene()
def smooth_shapes(gl):
    every_shape(gl)


@scene(levels=0)
def flat_shapes(gl):
    gl.glShadeModel(c.GL_FLAT)
    every_shape(gl)


@scene(levels=0)
def culled_shapes(gl):
    gl.glShadeModel(c.GL_FLAT)
    gl.glEnable(c.GL_CULL_FACE)
    gl.glFrontFace(c.GL_CW)
    every_shape(gl)


@scene(0.003)
def outlined_shapes(gl):
    gl.glShadeModel(c.GL_FLAT)
    gl.glPolygonMode(c.GL_FRONT, c.GL_LINE)
    gl.glPolygonMode(c.GL_BACK, c.GL_POINT)
    every_shape(gl)


@scene(levels=0)
def edges_through_pixel_centres(gl):
    in_pixels(gl)
    gl.glShadeModel(c.GL_FLAT)
    send(gl, c.GL_TRIANGLES, scattered(30, steps=1) + 0.5)
    gl.glRectf(10.5, 10.5, 20.5, 15.5)
    gl.glRecti(40, 30, 30, 35)


@scene(levels=0)
def points(gl):
    in_pixels(gl)
    for size in 1, 2, 3, 4:
        gl.glPointSize(size)
        send(gl, c.GL_POINTS, scattered(20, seed=size) + 1 / 32)
        send(gl, c.GL_POINTS, scattered(10, steps=1, seed=size + 4))


@scene(levels=0)
def whole_number_lines(gl):
    in_pixels(gl)
    gl.glShadeModel(c.GL_FLAT)
    for at, shift in enumerate([0, 0.375, 0.5]):
        box = np.array([(5, 5), (30, 5), (30, 30), (5, 30)]) + shift + (40 * at, 0)
        send(gl, c.GL_LINE_LOOP, box)
        send(gl, c.GL_LINE_LOOP, np.add(box[::-1], (0, 40)))


@scene(0.002)
def lines(gl):
    in_pixels(gl)
    gl.glShadeModel(c.GL_FLAT)
    send(gl, c.GL_LINES, scattered(40))
    send(gl, c.GL_LINE_STRIP, scattered(10, seed=2))


@scene(0.004, levels=6)
def wide_smooth_shaded_lines(gl):
    in_pixels(gl)
    for width in 2, 3, 6:
        gl.glLineWidth(width)
        send(gl, c.GL_LINES, scattered(6, seed=width))


@scene(levels=0)
def stippled_lines(gl):
    in_pixels(gl)
    gl.glShadeModel(c.GL_FLAT)
    gl.glEnable(c.GL_LINE_STIPPLE)
    for row, (repeat, mode) in enumerate([(1, c.GL_LINES), (1, c.GL_LINE_STRIP), (3, c.GL_LINE_STRIP)]):
        gl.glLineStipple(repeat, 0x1C47)
        send(gl, mode, [(x + 0.5, 10.5 + 10 * row) for x in (3, 30, 51, 120)])


@scene(0.001)
def clipped_by_every_plane(gl):
    in_perspective(gl)
    gl.glRotatef(20, 0, 0, 1)
    gl.glClipPlane(c.GL_CLIP_PLANE2, [1, 0.2, 0.1, 1])
    gl.glEnable(c.GL_CLIP_PLANE2)
    send(gl, c.GL_TRIANGLES, np.random.default_rng(5).uniform(-1, 1, (18, 3)) * (9, 9, 20) - (0, 0, 6))


@scene(0.001)
def local_lights(gl):
    lit(gl)
    gl.glLightModeli(c.GL_LIGHT_MODEL_LOCAL_VIEWER, 1)
    gl.glLightModelfv(c.GL_LIGHT_MODEL_AMBIENT, [0.1, 0.5, 0.3, 1])
    gl.glEnable(c.GL_LIGHT3)
    for name, values in {
        c.GL_POSITION: [0, 0, 2, 1], c.GL_DIFFUSE: [1, 0.2, 0, 1], c.GL_SPECULAR: [0, 0, 1, 1],
        c.GL_AMBIENT: [0.3, 0, 0.3, 1], c.GL_SPOT_DIRECTION: [0.2, 0, -1], c.GL_SPOT_CUTOFF: [33],
        c.GL_SPOT_EXPONENT: [3], c.GL_LINEAR_ATTENUATION: [0.1], c.GL_QUADRATIC_ATTENUATION: [0.05],
    }.items():  # fmt: skip
        gl.glLightfv(c.GL_LIGHT3, name, values)
    gl.glMaterialfv(c.GL_FRONT, c.GL_SPECULAR, [0.5, 0.5, 1, 1])
    gl.glMaterialfv(c.GL_FRONT, c.GL_EMISSION, [0.1, 0, 0, 1])
    gl.glMateriali(c.GL_FRONT, c.GL_SHININESS, 20)
    sheet(gl)


@scene(0.001)
def two_sides_and_colour_material(gl):
    lit(gl)
    gl.glLightModeli(c.GL_LIGHT_MODEL_TWO_SIDE, 1)
    gl.glColorMaterial(c.GL_BACK, c.GL_AMBIENT_AND_DIFFUSE)
    gl.glEnable(c.GL_COLOR_MATERIAL)
    gl.glColor3f(1, 0.5, 0)
    gl.glEnable(c.GL_NORMALIZE)
    gl.glRotatef(75, 0, 1, 0)
    gl.glScalef(0.8, 0.6, 1.7)
    sheet(gl)
    gl.glDisable(c.GL_COLOR_MATERIAL)
    gl.glColor3f(0, 0, 1)
    kept = np.zeros(4, np.float32)
    gl.glGetMaterialfv(c.GL_BACK, c.GL_DIFFUSE, kept)
    return kept


@scene(0.001)
def materials_and_matrices_within_a_batch(gl):
    lit(gl)
    for turn in range(5):
        gl.glRotatef(72, 0, 0.2, 1)
        gl.glBegin(c.GL_TRIANGLES)
        for corner, point in enumerate([(0.2, 0, 0), (1.5, 0, 0), (1, 1, 0)]):
            gl.glMaterialfv(c.GL_FRONT, c.GL_DIFFUSE, [turn / 4, corner / 2, 1, 1])
            gl.glVertex3fv(point)
        gl.glEnd()


@scene(0.002, levels=4)
def textured_and_fogged(gl):
    lit(gl)
    checks(gl)
    gl.glEnable(c.GL_FOG)
    gl.glFogf(c.GL_FOG_DENSITY, 0.15)
    gl.glFogfv(c.GL_FOG_COLOR, [0, 0, 1, 1])
    gl.glMatrixMode(c.GL_TEXTURE)
    gl.glRotatef(30, 0, 0, 1)
    sheet(gl)


@scene(0.02, levels=12)
def mipmapped_floor(gl):
    in_perspective(gl)
    checks(gl, c.GL_LINEAR_MIPMAP_LINEAR)
    gl.glBegin(c.GL_QUADS)
    for x, z in (-9, 3), (9, 3), (9, -15), (-9, -15):
        gl.glTexCoord2f(x, z)
        gl.glVertex3f(x, -1, z)
    gl.glEnd()


@scene(0.002, levels=4)
def generated_coordinates(gl):
    in_perspective(gl)
    checks(gl)
    gl.glRotatef(-30, 1, 0.3, 0)
    gl.glTexGeni(c.GL_S, c.GL_TEXTURE_GEN_MODE, c.GL_SPHERE_MAP)
    gl.glTexGenfv(c.GL_T, c.GL_EYE_PLANE, [0.3, 0.4, 0.1, 0])
    gl.glEnable(c.GL_TEXTURE_GEN_S)
    gl.glEnable(c.GL_TEXTURE_GEN_T)
    gl.glRotatef(40, 0, 0, 1)
    sheet(gl)


@scene(0.01)
def hidden_lines(gl):
    in_perspective(gl)
    gl.glRotatef(-60, 1, 0, 0.4)
    gl.glEnable(c.GL_POLYGON_OFFSET_FILL)
    gl.glPolygonOffset(1, 1)
    gl.glColor3f(0, 0, 0.6)
    sheet(gl, 6)
    gl.glColor3f(1, 1, 1)
    gl.glPolygonMode(c.GL_FRONT_AND_BACK, c.GL_LINE)
    sheet(gl, 6)


@scene()
def blended_and_stippled_in_order(gl):
    in_pixels(gl)
    gl.glEnable(c.GL_BLEND)
    gl.glBlendFunc(c.GL_ONE_MINUS_DST_COLOR, c.GL_ZERO)
    gl.glPolygonStipple(np.random.default_rng(2).integers(0, 256, 128, np.uint8))
    gl.glEnable(c.GL_POLYGON_STIPPLE)
    for seed in range(3):
        send(gl, c.GL_TRIANGLES, scattered(3, seed=seed))
        send(gl, c.GL_POINTS, scattered(50, seed=seed) + 1 / 32)


@scene()
def arrays(gl):
    in_pixels(gl)
    rng = np.random.default_rng(8)
    packed = np.zeros(9, [("colour", "u1", 4), ("position", "f4", 2)])
    packed["colour"], packed["position"] = rng.integers(0, 256, (9, 4)), scattered(9)
    gl.glInterleavedArrays(c.GL_C4UB_V2F, 0, packed)
    gl.glDrawArrays(c.GL_TRIANGLES, 3, 6)
    corners = scattered(12, steps=1, seed=9).astype(np.int16)
    gl.glVertexPointer(2, c.GL_SHORT, 8, corners)
    gl.glNewList(1, c.GL_COMPILE)
    gl.glDrawElements(c.GL_TRIANGLES, 3, c.GL_UNSIGNED_BYTE, np.array([5, 0, 2], np.uint8))
    gl.glEndList()
    corners //= 2  # the list has its own copy, and the array is read when it is drawn
    gl.glCallList(1)
    gl.glBegin(c.GL_TRIANGLES)
    for element in 1, 3, 4:
        gl.glArrayElement(element)
    gl.glEnd()


def hill():
    return [
        [x, y, 2.0 if abs(x) + abs(y) < 1.1 else -0.5]
        for x in (-1.5, -0.5, 0.5, 1.5)
        for y in (-1.5, -0.5, 0.5, 1.5)
    ]


@scene(0.002)
def evaluators(gl):
    lit(gl)
    gl.glMap2f(c.GL_MAP2_VERTEX_3, 0, 1, 12, 4, 2, 4, 3, 4, hill())
    gl.glEnable(c.GL_MAP2_VERTEX_3)
    gl.glEnable(c.GL_AUTO_NORMAL)
    gl.glMapGrid2f(10, 0, 1, 8, 2, 4)
    gl.glEvalMesh2(c.GL_FILL, 0, 10, 1, 8)
    gl.glDisable(c.GL_LIGHTING)
    gl.glMap1f(c.GL_MAP1_VERTEX_3, 0, 1, 15, 4, hill())
    gl.glMap1f(c.GL_MAP1_COLOR_4, 0, 1, 4, 2, [1, 0, 0, 1, 0, 1, 0, 1])
    gl.glEnable(c.GL_MAP1_VERTEX_3)
    gl.glEnable(c.GL_MAP1_COLOR_4)
    gl.glTranslatef(0, 0, 0.4)
    gl.glBegin(c.GL_POINTS)
    for step in range(21):
        gl.glEvalCoord1f(step / 20)
    gl.glEnd()
    points = np.zeros(48, np.float32)
    gl.glGetMapfv(c.GL_MAP2_VERTEX_3, c.GL_COEFF, points)
    return points


@scene()
def selection(gl):
    hits = np.zeros(32, np.uint32)
    gl.glSelectBuffer(32, hits)
    gl.glRenderMode(c.GL_SELECT)
    gl.glPushName(7)
    gl.glPushName(0)
    gl.glMatrixMode(c.GL_PROJECTION)
    gl.gluPickMatrix(70, 60, 8, 8, [0, 0, SIZE, SIZE])
    in_perspective(gl)
    for name, x in enumerate([0, 3, -0.2, -4]):
        gl.glLoadName(name)
        send(gl, c.GL_TRIANGLES, [(x - 1, -1, 0), (x + 1, -1, name), (x, 1, -1)])
    count = gl.glRenderMode(c.GL_RENDER)
    return [count, *np.where(hits > 1000, hits / 2**32, hits)]


@scene()
def feedback(gl):
    in_perspective(gl)
    values = np.zeros(100, np.float32)
    gl.glFeedbackBuffer(100, c.GL_3D_COLOR, values)
    gl.glRenderMode(c.GL_FEEDBACK)
    send(gl, c.GL_POINTS, [(0, 0, 1), (50, 0, 0)])
    gl.glPassThrough(2.5)
    send(gl, c.GL_LINES, [(0, 0, 1), (1, 1, 0)])
    send(gl, c.GL_TRIANGLES, [(0, 0, 0), (1, 0, 0), (0, 1, -1)])
    count = gl.glRenderMode(c.GL_RENDER)
    # Mesa's first line lacks the token for a stipple's reset, which the specification gives it.
    return [count, *np.where(values == c.GL_LINE_RESET_TOKEN, c.GL_LINE_TOKEN, values)]


@scene()
def queries(gl):
    lit(gl)
    gl.gluLookAt(1, 2, 3, 0, 0.5, 0, 0.1, 1, 0)
    gl.glLightfv(c.GL_LIGHT1, c.GL_SPOT_DIRECTION, [1, 2, 3])
    gl.glClipPlane(c.GL_CLIP_PLANE0, [1, 2, 3, 4])
    gl.glPushAttrib(c.GL_ALL_ATTRIB_BITS)
    gl.glLightfv(c.GL_LIGHT1, c.GL_SPOT_DIRECTION, [0, 0, 1])
    gl.glViewport(1, 2, 3, 4)
    gl.glPopAttrib()
    gl.glNormal3s(0, 20000, 20000)
    gl.glRasterPos3f(0.3, 0.2, 1)
    direction, plane = np.zeros(3, np.float32), np.zeros(4)
    gl.glGetLightfv(c.GL_LIGHT1, c.GL_SPOT_DIRECTION, direction)
    gl.glGetClipPlane(c.GL_CLIP_PLANE0, plane)
    counts = {
        c.GL_MODELVIEW_MATRIX: 16, c.GL_PROJECTION_MATRIX: 16, c.GL_VIEWPORT: 4, c.GL_CURRENT_COLOR: 4,
        c.GL_CURRENT_RASTER_POSITION: 4, c.GL_CURRENT_RASTER_COLOR: 4, c.GL_CURRENT_NORMAL: 3,
    }  # fmt: skip
    return np.concatenate([direction, plane, *(gl.floats(*asked) for asked in counts.items())])
