"""Drag a box in the overlay planes. The picture beneath is written once and never repaired."""

import sys

import scenery
from OpenGL.GL import *
from OpenGL.GLUT import *

WIDTH, HEIGHT = 480, 270
anchor, corner = (250, 80), (365, 190)


def draw():
    glRasterPos2i(0, 0)
    glDrawPixels(WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, scenery.mountains(WIDTH, HEIGHT))
    glFlush()


def band():
    glClear(GL_COLOR_BUFFER_BIT)  # to index 0, which is transparent
    (left, right), (bottom, top) = map(sorted, zip(anchor, corner, strict=True))
    glIndexi(1)
    glRecti(left - 2, bottom - 2, right + 3, top + 3)  # the far edges are left out
    glIndexi(0)
    glRecti(left, bottom, right + 1, top + 1)
    glFlush()


def press(button, state, x, y):
    global anchor
    if button == GLUT_LEFT_BUTTON and state == GLUT_DOWN:
        anchor = x, HEIGHT - 1 - y  # GLUT counts from the top


def drag(x, y):
    global corner
    corner = x, HEIGHT - 1 - y
    glutPostOverlayRedisplay()


glutInit(sys.argv)
glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB)
glutInitWindowSize(WIDTH, HEIGHT)
glutCreateWindow(b"rubber band")
glOrtho(0, WIDTH, 0, HEIGHT, -1, 1)
glutDisplayFunc(draw)

glutInitDisplayMode(GLUT_SINGLE | GLUT_INDEX)
glutEstablishOverlay()  # it has a context of its own
glOrtho(0, WIDTH, 0, HEIGHT, -1, 1)
glutSetColor(1, 0, 1, 1)
glutOverlayDisplayFunc(band)

glutMouseFunc(press)
glutMotionFunc(drag)
glutKeyboardFunc(lambda key, x, y: key == b"\x1b" and sys.exit())
glutMainLoop()
