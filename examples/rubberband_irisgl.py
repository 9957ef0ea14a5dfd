"""Drag a box in the overlay planes. The picture beneath is written once and never repaired."""

import DEVICE
import GL
import gl
import scenery

WIDTH, HEIGHT = 480, 270


def band(x1, y1, x2, y2):
    gl.drawmode(GL.OVERDRAW)
    gl.color(0)  # transparent
    gl.clear()
    left, right, bottom, top = *sorted((x1, x2)), *sorted((y1, y2))
    gl.color(1)
    gl.rectfi(left - 2, bottom - 2, right + 2, top + 2)
    gl.color(0)
    gl.rectfi(left, bottom, right, top)
    gl.drawmode(GL.NORMALDRAW)


def pointer():
    left, bottom = gl.getorigin()  # the mouse counts from the screen's corner
    return gl.getvaluator(DEVICE.MOUSEX) - left, gl.getvaluator(DEVICE.MOUSEY) - bottom


gl.prefsize(WIDTH, HEIGHT)
gl.winopen("rubber band")
gl.RGBmode()
gl.overlay(2)
gl.gconfig()
gl.drawmode(GL.OVERDRAW)
gl.mapcolor(1, 0, 255, 255)
gl.drawmode(GL.NORMALDRAW)
for device in (DEVICE.LEFTMOUSE, DEVICE.MOUSEX, DEVICE.MOUSEY, DEVICE.ESCKEY):
    gl.qdevice(device)

anchor = None
while True:
    device, value = gl.qread()
    if device == DEVICE.ESCKEY:
        break
    if device == DEVICE.REDRAW:
        gl.lrectwrite(0, 0, WIDTH - 1, HEIGHT - 1, scenery.words(scenery.mountains(WIDTH, HEIGHT)))
        band(250, 80, 365, 190)
    elif device == DEVICE.LEFTMOUSE:
        anchor = pointer() if value else None
    elif anchor:
        band(*anchor, *pointer())
