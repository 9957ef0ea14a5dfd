"""The pixels around the pointer, copied to the right of the window at six times the size."""

import DEVICE
import gl
import scenery

WIDTH, HEIGHT, ZOOM = 480, 270, 6
LENS = HEIGHT // ZOOM


def magnify(x, y):
    left = min(max(x - LENS // 2, 0), WIDTH - LENS)
    bottom = min(max(y - LENS // 2, 0), HEIGHT - LENS)
    gl.rectzoom(ZOOM, ZOOM)
    gl.rectcopy(left, bottom, left + LENS - 1, bottom + LENS - 1, WIDTH, 0)
    gl.rectzoom(1, 1)


gl.prefsize(WIDTH + HEIGHT, HEIGHT)
gl.winopen("magnifier")
gl.RGBmode()
gl.gconfig()
for device in (DEVICE.MOUSEX, DEVICE.MOUSEY, DEVICE.ESCKEY):
    gl.qdevice(device)

while (device := gl.qread()[0]) != DEVICE.ESCKEY:
    if device == DEVICE.REDRAW:
        gl.lrectwrite(0, 0, WIDTH - 1, HEIGHT - 1, scenery.words(scenery.mountains(WIDTH, HEIGHT)))
        magnify(280, 120)
    elif device in (DEVICE.MOUSEX, DEVICE.MOUSEY):
        left, bottom = gl.getorigin()  # the mouse counts from the screen's corner
        magnify(gl.getvaluator(DEVICE.MOUSEX) - left, gl.getvaluator(DEVICE.MOUSEY) - bottom)
