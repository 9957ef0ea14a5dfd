"""Images with depths, merged through the z-buffer: the depths mark the stencil, and the colours follow it."""

import sys

import scenery
from OpenGL.GL import *
from OpenGL.GLUT import *

SIZE = 360


def draw():
    glClearColor(0x18 / 255, 0x28 / 255, 0x40 / 255, 0)
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glRasterPos2i(-1, -1)
    for colours, depths in scenery.balls(SIZE):
        glClear(GL_STENCIL_BUFFER_BIT)
        glStencilFunc(GL_ALWAYS, 1, 1)
        glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE)
        glEnable(GL_DEPTH_TEST)
        glColorMask(False, False, False, False)  # or the depths would paint the raster colour
        glDrawPixels(SIZE, SIZE, GL_DEPTH_COMPONENT, GL_FLOAT, (depths / 0x7FFFFF).astype("f4"))
        glColorMask(True, True, True, True)
        glDisable(GL_DEPTH_TEST)

        glStencilFunc(GL_EQUAL, 1, 1)
        glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP)
        glDrawPixels(SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, colours)
    glFlush()


glutInit(sys.argv)
glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB | GLUT_DEPTH | GLUT_STENCIL)
glutInitWindowSize(SIZE, SIZE)
glutCreateWindow(b"z compositing")
glEnable(GL_STENCIL_TEST)
glutDisplayFunc(draw)
glutKeyboardFunc(lambda key, x, y: key == b"\x1b" and sys.exit())
glutMainLoop()
