"""Scenes of what came after OpenGL 1.2."""

import numpy as np

from gl_frontend import constants as c
from tests.gl_frontend.geometry.drivers import scene
from tests.gl_frontend.geometry.scenes import in_perspective, in_pixels, scattered, send


def texels(*shape):
    return np.random.default_rng(5).integers(0, 256, (*shape, 4), np.uint8)


def load(gl, target, image):
    gl.glTexImage2D(
        target, 0, c.GL_RGB, image.shape[1], image.shape[0], 0, c.GL_RGBA, c.GL_UNSIGNED_BYTE, image
    )


def square(gl, left, bottom, side, corners):
    gl.glBegin(c.GL_QUADS)
    for (x, y), corner in zip([(0, 0), (1, 0), (1, 1), (0, 1)], corners, strict=True):
        gl.glTexCoord3fv((*corner, 0)[:3])
        gl.glVertex2f(left + x * side, bottom + y * side)
    gl.glEnd()


@scene(levels=3)
def automatic_mipmaps_and_bias(gl):
    in_pixels(gl)
    gl.glEnable(c.GL_TEXTURE_2D)
    gl.glTexParameteri(c.GL_TEXTURE_2D, c.GL_GENERATE_MIPMAP, 1)
    gl.glTexParameteri(c.GL_TEXTURE_2D, c.GL_TEXTURE_MIN_FILTER, c.GL_LINEAR_MIPMAP_NEAREST)
    load(gl, c.GL_TEXTURE_2D, texels(16, 32))
    gl.glTexSubImage2D(c.GL_TEXTURE_2D, 0, 4, 4, 8, 8, c.GL_RED, c.GL_UNSIGNED_BYTE, np.full(64, 255, "u1"))
    gl.glTexParameterf(c.GL_TEXTURE_2D, c.GL_TEXTURE_LOD_BIAS, 1)
    for place in range(6):
        gl.glTexEnvf(c.GL_TEXTURE_FILTER_CONTROL, c.GL_TEXTURE_LOD_BIAS, place - 1)
        square(gl, place % 3 * 40, place // 3 * 40, 32, [(0, 0), (1, 0), (1, 1), (0, 1)])


@scene()
def rectangle_texture(gl):
    in_pixels(gl)
    load(gl, c.GL_TEXTURE_RECTANGLE, texels(5, 7))
    gl.glEnable(c.GL_TEXTURE_RECTANGLE)
    square(gl, 0, 0, 100, [(-1, 0), (8, 0), (8, 5), (-1, 5)])


def cube(gl):
    gl.glEnable(c.GL_TEXTURE_CUBE_MAP)
    for face, image in enumerate(texels(6, 4, 4), c.GL_TEXTURE_CUBE_MAP_POSITIVE_X):
        load(gl, face, image)
    for name in c.GL_TEXTURE_MIN_FILTER, c.GL_TEXTURE_MAG_FILTER:
        gl.glTexParameteri(c.GL_TEXTURE_CUBE_MAP, name, c.GL_NEAREST)


@scene()
def cube_faces(gl):
    in_pixels(gl)
    cube(gl)
    for place in range(6):
        corners = [
            np.roll((2 - place % 2 * 4, s, t), place // 2) for s, t in [(-3, -2), (3, -2), (3, 2), (-3, 2)]
        ]
        square(gl, place % 3 * 40, place // 3 * 40, 36, corners)


@scene(differing=0.002)
def points_that_shrink(gl):
    in_perspective(gl)
    gl.glPointSize(12)
    gl.glPointParameterfv(c.GL_POINT_DISTANCE_ATTENUATION, [0, 0.1, 0.2])
    gl.glPointParameterf(c.GL_POINT_SIZE_MAX, 7)
    send(gl, c.GL_POINTS, [(x / 50 - 1.3, y / 50 - 1.3, -x / 9 + 1) for x, y in scattered(12)])


@scene()
def arrays_in_buffer_objects(gl):
    in_pixels(gl)
    gl.glMultTransposeMatrixf([1, 0.2, 0, 5, 0, 0.5, 0, 9, 0, 0, 1, 0, 0, 0, 0, 1])
    points, colours = scattered(9).astype("f4"), texels(9)
    gl.glEnableClientState(c.GL_COLOR_ARRAY)
    gl.glColorPointer(4, c.GL_UNSIGNED_BYTE, 0, colours)  # stays in client memory
    for name, (target, data) in enumerate(
        [(c.GL_ARRAY_BUFFER, points), (c.GL_ELEMENT_ARRAY_BUFFER, np.array([8, 2, 6], "u2"))], 1
    ):
        gl.glBindBuffer(target, name)
        gl.glBufferData(target, data.nbytes, data, c.GL_STATIC_DRAW)
    gl.glEnableClientState(c.GL_VERTEX_ARRAY)
    gl.glVertexPointer(2, c.GL_FLOAT, 0, None)
    gl.glBufferSubData(c.GL_ARRAY_BUFFER, 0, 8, np.zeros(2, "f4"))
    gl.glBindBuffer(c.GL_ARRAY_BUFFER, 0)
    gl.glMultiDrawArrays(c.GL_TRIANGLES, [0, 5], [3, 3], 2)
    gl.glDrawElements(c.GL_TRIANGLES, 3, c.GL_UNSIGNED_SHORT, None)
    return gl.floats(c.GL_TRANSPOSE_MODELVIEW_MATRIX, 16) + gl.floats(c.GL_VERTEX_ARRAY_BUFFER_BINDING, 1)
