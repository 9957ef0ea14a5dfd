"""Scenes that our GLU and SGI's, on Mesa, must draw alike."""

import ctypes

import numpy as np

from gl_frontend import constants as c
from gl_frontend.glu import constants as glu
from tests.gl_frontend.geometry.drivers import SIZE, Ours, scene
from tests.gl_frontend.geometry.scenes import checks, hill, in_pixels, lit


def quadrics(gl, style, normals=glu.GLU_SMOOTH, orientation=glu.GLU_OUTSIDE):
    lit(gl)
    quadric = gl.gluNewQuadric()
    gl.gluQuadricDrawStyle(quadric, style)
    gl.gluQuadricNormals(quadric, normals)
    gl.gluQuadricOrientation(quadric, orientation)
    gl.gluQuadricTexture(quadric, 1)
    gl.glEnable(c.GL_CULL_FACE)
    gl.glTranslatef(-0.8, -0.8, 0)
    gl.gluSphere(quadric, 0.6, 11, 7)
    gl.glTranslatef(1.5, 0, 0)
    gl.gluCylinder(quadric, 0.6, 0.3, 0.8, 9, 2)
    gl.glTranslatef(0, 2, 0)
    gl.gluPartialDisk(quadric, 0.3, 0.8, 7, 2, 20, -250)
    gl.glTranslatef(-1.7, 0, 0)
    gl.gluDisk(quadric, 0, 0.7, 9, 1)
    gl.gluDeleteQuadric(quadric)


@scene(0.002, levels=8)
def smooth_quadrics(gl):
    quadrics(gl, glu.GLU_FILL)


@scene(0.002, levels=8)
def quadrics_from_inside(gl):
    quadrics(gl, glu.GLU_FILL, orientation=glu.GLU_INSIDE)


@scene(0.02, levels=16)
def flat_quadrics(gl):
    gl.glShadeModel(c.GL_FLAT)
    quadrics(gl, glu.GLU_FILL, glu.GLU_FLAT)


@scene(0.01, levels=8)
def textured_quadrics(gl):
    checks(gl)
    quadrics(gl, glu.GLU_FILL)


@scene(0.004, levels=8)
def silhouettes(gl):
    quadrics(gl, glu.GLU_SILHOUETTE, glu.GLU_NONE)


@scene(0.01, levels=8)
def trimmed_nurbs(gl):
    lit(gl)
    gl.glEnable(c.GL_AUTO_NORMAL)
    gl.glEnable(c.GL_CULL_FACE)
    nurb, knots = gl.gluNewNurbsRenderer(), [0, 0, 0, 0, 1, 1, 1, 1]
    gl.gluNurbsProperty(nurb, glu.GLU_SAMPLING_TOLERANCE, 3)
    gl.gluBeginSurface(nurb)
    gl.gluNurbsSurface(nurb, 8, knots, 8, knots, 12, 3, hill(), 4, 4, c.GL_MAP2_VERTEX_3)
    gl.gluBeginTrim(nurb)
    gl.gluPwlCurve(nurb, 5, [0, 0, 1, 0, 1, 1, 0, 1, 0, 0], 2, glu.GLU_MAP1_TRIM_2)
    gl.gluEndTrim(nurb)
    gl.gluBeginTrim(nurb)
    gl.gluNurbsCurve(
        nurb, 8, knots, 2, [0.25, 0.5, 0.25, 0.75, 0.75, 0.75, 0.75, 0.5], 4, glu.GLU_MAP1_TRIM_2
    )
    gl.gluPwlCurve(nurb, 3, [0.75, 0.5, 0.5, 0.25, 0.25, 0.5], 2, glu.GLU_MAP1_TRIM_2)
    gl.gluEndTrim(nurb)
    gl.gluEndSurface(nurb)


@scene(0.01, levels=8)
def nurbs_with_inner_knots(gl):
    lit(gl)
    gl.glEnable(c.GL_AUTO_NORMAL)
    gl.glEnable(c.GL_CULL_FACE)
    nurb, knots = gl.gluNewNurbsRenderer(), [0, 0, 0, 1, 3, 3, 3]
    gl.gluNurbsProperty(nurb, glu.GLU_SAMPLING_TOLERANCE, 3)
    gl.gluBeginSurface(nurb)
    gl.gluNurbsSurface(nurb, 7, knots, 7, knots, 12, 3, hill(), 3, 3, c.GL_MAP2_VERTEX_3)
    gl.gluEndSurface(nurb)


@scene(0.001)
def tessellated(gl):
    in_pixels(gl)
    tess = gl.gluNewTess()
    ours, points = isinstance(gl, Ours), []
    names = {glu.GLU_BEGIN: "glBegin", glu.GLU_VERTEX: "glVertex3dv", glu.GLU_END: "glEnd"}
    for which, name in names.items():
        gl.gluTessCallback(
            tess, which, which if ours else ctypes.cast(getattr(gl.mesa, name), ctypes.c_void_p)
        )
    gl.gluTessBeginPolygon(tess, 0)
    for contour in [(5, 5), (120, 9), (70, 50), (118, 121), (8, 110)], [(20, 30), (50, 42), (31, 90)]:
        gl.gluTessBeginContour(tess)
        for x, y in contour:
            points.append(np.array([x, y, 0.0]))
            gl.gluTessVertex(tess, points[-1], len(points) - 1 if ours else points[-1])
        gl.gluTessEndContour(tess)
    gl.gluTessEndPolygon(tess)
    words = np.zeros(6, np.uint32)
    while ours and gl.gluNextCallback(0, words, None, None):
        which, value = words[:2].tolist()
        arguments = {glu.GLU_BEGIN: [value], glu.GLU_VERTEX: points[value : value + 1]}.get(which, [])
        getattr(gl, names[which])(*arguments)


@scene()
def projections(gl):
    gl.glMatrixMode(c.GL_PROJECTION)
    gl.gluPerspective(50, 1.3, 0.5, 30)
    gl.glMatrixMode(c.GL_MODELVIEW)
    gl.gluLookAt(1, 2, 6, 0, 0, 1, 0, 1, 0.2)
    view = gl.floats(c.GL_MODELVIEW_MATRIX, 16), gl.floats(c.GL_PROJECTION_MATRIX, 16), [3, 4, SIZE, 90]
    results = np.zeros((6, 1))
    return [
        gl.gluProject(0.5, -1, 0.25, *view, *results[:3]),
        gl.gluUnProject(20, 30, 0.75, *view, *results[3:]),
        *results.ravel(),
    ]


@scene()
def scaled_images(gl):
    source = np.random.default_rng(4).random((6, 10, 2), np.float32)
    results = []
    for width, height in (5, 3), (7, 4), (16, 9):
        results.append(np.zeros(width * height * 2, np.float32))
        gl.gluScaleImage(
            c.GL_LUMINANCE_ALPHA, 10, 6, c.GL_FLOAT, source, width, height, c.GL_FLOAT, results[-1]
        )
    return np.concatenate(results)
