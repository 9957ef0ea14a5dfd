"""The calls that work at the character position."""

import numpy as np
import pytest

from irisgl_compat.constants import GL
from tests.irisgl_compat.desk import BOTTOM, LEFT, Desk, shorts


def test_a_row_starts_at_the_character_position_and_moves_it_on():
    desk = Desk()
    desk.gl.rectzoom(2, 2)  # ignored
    desk.gl.cmov2i(3, 2)
    desk.gl.writepixels(2, [1, 2])
    desk.gl.writepixels(1, [3])
    assert desk.planes()[2, 3:6].tolist() == [1, 2, 3] and desk.planes().sum() == 6
    assert desk.gl.getcpos() == (LEFT + 6, BOTTOM + 2)
    desk.gl.cmov2i(3, 2)
    assert desk.gl.readpixels(1, bytearray(2)) == 1 and shorts(desk.gl.readpixels(2)) == [2, 3]


def test_ibm_gives_the_position_in_the_window():
    gl = Desk(machine="rs6000").gl
    gl.cmov(3, 2, 0)
    assert gl.getcpos() == (3, 2)


def test_rows_of_colours():
    desk = Desk("RGBmode")
    desk.gl.cmov2s(0, 0)
    desk.gl.writeRGB(2, [1, 4], [2, 5], [3, 6])
    assert (desk.shown(0), desk.shown(1)) == ((1, 2, 3), (4, 5, 6))
    desk.gl.cmov2(0, 0)
    assert desk.gl.readRGB(2) == (b"\1\4", b"\2\5", b"\3\6")


def test_a_row_is_clipped_never_wraps_and_leaves_the_position_invalid():
    desk = Desk()
    desk.gl.scrmask(0, 14, 0, 11)
    desk.gl.cmov2i(13, 0)
    desk.gl.writepixels(5, [1] * 5)
    assert desk.planes().sum() == desk.planes()[0, 13:15].sum() == 2
    assert desk.gl.readpixels(1, bytearray(2)) == 0 and desk.warned("invalid")


@pytest.mark.parametrize("move", [None, (-1, 0), (16, 0), (0, float("nan"))])
def test_an_invalid_position_reads_and_writes_nothing(move):
    desk = Desk("RGBmode")
    if move:
        desk.gl.cmov2(*move)
    desk.gl.writeRGB(1, b"\1", b"\1", b"\1")
    desk.gl.cpack(0xFF)
    desk.gl.charstr("MMM")
    assert desk.gl.readRGB(1, bytearray(1), bytearray(1), bytearray(1)) == 0
    assert not desk.planes().any() and desk.gl.getcpos()[0] == GL.CPOSX_INVALID


def test_a_row_in_the_wrong_mode_warns_and_moves_raw_bits():
    desk = Desk("RGBmode")
    desk.gl.cmov2i(0, 0)
    desk.gl.writepixels(1, [0x0102])
    assert desk.warned("RGB mode") and desk.shown() == (2, 1, 0)


def test_screenspace_reads_a_row_outside_the_window():
    desk = Desk()
    desk.put([[5]])
    desk.gl.screenspace()
    desk.gl.cmov2i(LEFT - 1, BOTTOM)
    assert shorts(desk.gl.readpixels(2)) == [0, 5]


@pytest.mark.parametrize("machine", ["indy-xl24", "4d-gtx"])
def test_rows_are_slower_than_rectangles(machine):
    desk = Desk(machine=machine, size=(500, 100))
    gl, data = desk.gl, bytes(2 * 500 * 100)

    def by_rows(call):
        for y in range(100):
            gl.cmov2i(0, y)
            call()

    assert desk.seconds_of(lambda: by_rows(lambda: gl.writepixels(500, data))) > 1.5 * desk.seconds_of(
        lambda: gl.rectwrite(0, 0, 499, 99, data)
    )
    assert desk.seconds_of(lambda: by_rows(lambda: gl.readpixels(500))) > 1.5 * desk.seconds_of(
        lambda: gl.rectread(0, 0, 499, 99)
    )


def with_font():
    """Character 1 is an L of 2x2 that hangs a row below the baseline; character 2 is 17 wide."""
    desk = Desk(size=(32, 12))
    characters = [(0, 0, 0, 0, 0, 0), (0, 2, 2, 1, -1, 4), (2, 17, 1, 0, 0, 18)]
    # The raster's size is given in bytes, as programs often do.
    desk.gl.defrasterfont(5, 9, 3, characters, 8, [0xC000, 0x8000, 0x8000, 0x8000])
    desk.gl.font(5)
    return desk


def test_a_raster_font_is_drawn_in_the_current_colour():
    desk = with_font()
    gl = desk.gl
    gl.color(1)
    gl.cmov2i(2, 3)
    gl.color(2)  # OpenGL would have latched the first
    gl.charstr("\1\2?")
    assert np.argwhere(desk.planes() == 2).tolist() == [[2, 3], [2, 4], [3, 3], [3, 6], [3, 22]]
    assert gl.getcpos() == (LEFT + 24, BOTTOM + 3)
    assert (gl.strwidth("\1\2?"), gl.getheight(), gl.getdescender(), gl.getfont()) == (22, 9, 1, 5)
    assert gl.lstrwidth(GL.STR_16, b"\0\1\0\2\0\0\0\1") == 22


def test_the_screenmask_cuts_through_a_character():
    desk = with_font()
    desk.gl.color(1)
    desk.gl.scrmask(4, 31, 0, 11)
    desk.gl.cmov2i(2, 3)
    desk.gl.charstr("\1")
    assert np.argwhere(desk.planes()).tolist() == [[2, 4]]


def test_a_font_that_overruns_its_raster_is_refused():
    desk = Desk()
    desk.gl.defrasterfont(1, 8, 1, [(0, 8, 8, 0, 0, 8)], 2, [0, 0])
    assert desk.warned("runs past")


def test_the_default_font_is_nine_pixels_a_character():
    desk = Desk(size=(40, 20))
    desk.gl.color(1)
    desk.gl.cmov2i(9, 4)
    desk.gl.charstr("H H")
    planes = desk.planes()
    assert desk.gl.strwidth("H H") == 27 and np.array_equal(planes[:, 9:18], planes[:, 27:36])
    assert planes[4, 9:18].any() and not planes[:4].any() and not planes[:, 18:27].any()


@pytest.mark.parametrize(
    ("name", "height", "fixed"),
    [("8x13bold", 13, True), ("-*-times-medium-r-*-*-*-200-*", 24, False), ("Rom14", 14, True)],
)
def test_an_x_font_is_matched_by_size_and_style(name, height, fixed):
    gl = Desk().gl
    gl.loadXfont(7, name)
    gl.font(7)
    assert gl.getheight() == height and (gl.strwidth("i") == gl.strwidth("M")) == fixed
