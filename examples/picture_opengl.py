"""A lake at sunset, made with pixel calls alone. picture_irisgl.py draws the same in IRIS GL."""

import sys

import scenery
from OpenGL.GL import *
from OpenGL.GLUT import *

WIDTH, HEIGHT, SHORE = 640, 440, 180
land = scenery.mountains(WIDTH, HEIGHT - SHORE)
water = scenery.water(WIDTH, SHORE)


def draw():
    glRasterPos2i(0, SHORE)
    glDrawPixels(WIDTH, HEIGHT - SHORE, GL_RGBA, GL_UNSIGNED_BYTE, land)

    # The reflection is a copy, upside down.
    glPixelZoom(1, -1)
    glCopyPixels(0, SHORE, WIDTH, SHORE, GL_COLOR)
    glPixelZoom(1, 1)

    glEnable(GL_BLEND)
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
    glRasterPos2i(0, 0)
    glDrawPixels(WIDTH, SHORE, GL_RGBA, GL_UNSIGNED_BYTE, water)
    glDisable(GL_BLEND)

    # A framed detail of the sun, read back and written at three times the size.
    detail = glReadPixels(368, 270, 48, 32, GL_RGBA, GL_UNSIGNED_BYTE)
    glColor3ub(0xFF, 0xF8, 0xD6)
    glRecti(18, 18, 166, 118)
    glPixelZoom(3, 3)
    glRasterPos2i(20, 20)
    glDrawPixels(48, 32, GL_RGBA, GL_UNSIGNED_BYTE, detail)
    glPixelZoom(1, 1)
    glFlush()


glutInit(sys.argv)
glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB)
glutInitWindowSize(WIDTH, HEIGHT)
glutCreateWindow(b"lake")
glOrtho(0, WIDTH, 0, HEIGHT, -1, 1)
glutDisplayFunc(draw)
glutKeyboardFunc(lambda key, x, y: key == b"\x1b" and sys.exit())
glutMainLoop()
