"""The pixels around the pointer, copied to the right of the window at six times the size."""

import sys

import scenery
from OpenGL.GL import *
from OpenGL.GLUT import *

WIDTH, HEIGHT, ZOOM = 480, 270, 6
LENS = HEIGHT // ZOOM


def magnify(x, y):
    left = min(max(x - LENS // 2, 0), WIDTH - LENS)
    bottom = min(max(y - LENS // 2, 0), HEIGHT - LENS)
    glPixelZoom(ZOOM, ZOOM)
    glRasterPos2i(WIDTH, 0)
    glCopyPixels(left, bottom, LENS, LENS, GL_COLOR)
    glPixelZoom(1, 1)
    glFlush()


def draw():
    glRasterPos2i(0, 0)
    glDrawPixels(WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, scenery.mountains(WIDTH, HEIGHT))
    magnify(280, 120)


def move(x, y):
    magnify(x, HEIGHT - 1 - y)  # GLUT counts from the top


glutInit(sys.argv)
glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB)
glutInitWindowSize(WIDTH + HEIGHT, HEIGHT)
glutCreateWindow(b"magnifier")
glOrtho(0, WIDTH + HEIGHT, 0, HEIGHT, -1, 1)
glutDisplayFunc(draw)
glutMotionFunc(move)
glutPassiveMotionFunc(move)
glutKeyboardFunc(lambda key, x, y: key == b"\x1b" and sys.exit())
glutMainLoop()
