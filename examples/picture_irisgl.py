"""A lake at sunset, made with pixel calls alone. picture_opengl.py draws the same in OpenGL."""

import DEVICE
import GL
import gl
import scenery

WIDTH, HEIGHT, SHORE = 640, 440, 180
land = scenery.words(scenery.mountains(WIDTH, HEIGHT - SHORE))
water = scenery.words(scenery.water(WIDTH, SHORE))


def draw():
    gl.lrectwrite(0, SHORE, WIDTH - 1, HEIGHT - 1, land)

    # The reflection is a copy, upside down.
    gl.pixmode(GL.PM_TTOB, 1)
    gl.rectcopy(0, SHORE, WIDTH - 1, 2 * SHORE - 1, 0, 0)
    gl.pixmode(GL.PM_TTOB, 0)

    gl.blendfunction(GL.BF_SA, GL.BF_MSA)
    gl.lrectwrite(0, 0, WIDTH - 1, SHORE - 1, water)
    gl.blendfunction(GL.BF_ONE, GL.BF_ZERO)

    # A framed detail of the sun, read back and written at three times the size.
    detail = gl.lrectread(368, 270, 415, 301)
    gl.cpack(0xD6F8FF)
    gl.rectfi(18, 18, 165, 117)
    gl.rectzoom(3, 3)
    gl.lrectwrite(20, 20, 67, 51, detail)
    gl.rectzoom(1, 1)


gl.prefsize(WIDTH, HEIGHT)
gl.winopen("lake")
gl.RGBmode()
gl.gconfig()
gl.qdevice(DEVICE.ESCKEY)
while (device := gl.qread()[0]) != DEVICE.ESCKEY:
    if device == DEVICE.REDRAW:
        draw()
