"""What applies to a write, and the fills."""

import numpy as np
import pytest

from irisgl_compat.constants import GL
from tests.irisgl_compat.desk import Desk

S, D = 0b1100, 0b1010
LOGIC = {
    "ZERO": 0, "AND": S & D, "ANDR": S & ~D, "SRC": S, "ANDI": ~S & D, "DST": D, "XOR": S ^ D, "OR": S | D,
    "NOR": ~(S | D), "XNOR": ~(S ^ D), "NDST": ~D, "ORR": S | ~D, "NSRC": ~S, "ORI": ~S | D, "NAND": ~(S & D),
    "ONE": ~0,
}  # fmt: skip


def rgb(red, green, blue):
    return red | green << 8 | blue << 16


@pytest.mark.parametrize(
    ("setup", "mode", "bits"),
    [("cmode", GL.NORMALDRAW, 12), ("RGBmode", GL.NORMALDRAW, 24), (("overlay", 4), GL.OVERDRAW, 4)],
)
def test_the_sixteen_logic_ops(setup, mode, bits):
    desk = Desk(setup)
    desk.gl.drawmode(mode)
    desk.put([[D] * 16])
    for x, name in enumerate(LOGIC):
        desk.gl.logicop(getattr(GL, f"LO_{name}"))
        desk.put([[S]], x)
    assert desk.get(16) == [[value % 2**bits for value in LOGIC.values()]]


@pytest.mark.parametrize(
    ("name", "result"),
    [
        ("MAX", (180, 180, 230)),  # this and SUM are the examples on IBM's page
        ("SUM", (255, 214, 255)),
        ("MIN", (119, 34, 180)),
        ("DMS", (0, 0, 50)),
        ("SMD", (61, 146, 0)),
        ("AVG", (149, 107, 205)),
    ],
)
def test_ibms_arithmetic_ops(name, result):
    desk = Desk("RGBmode", machine="rs6000")
    desk.put([[rgb(119, 34, 230)]])
    desk.gl.logicop(getattr(GL, f"LO_{name}"))
    desk.put([[rgb(180, 180, 180)]])
    assert desk.shown() == result


def test_sgi_counts_only_four_bits_of_a_logic_op():
    desk = Desk()
    desk.put([[D]])
    desk.gl.logicop(16 + GL.LO_XOR)
    desk.put([[S]])
    assert desk.get(1) == [[S ^ D]] and desk.warned("four bits")


def test_blending_and_logic_ops_reset_each_other():
    desk = Desk("RGBmode")
    desk.put([[100] * 2])
    desk.gl.logicop(GL.LO_XOR)
    desk.gl.blendfunction(GL.BF_ONE, GL.BF_ONE)
    desk.put([[100]])
    desk.gl.logicop(GL.LO_XOR)
    desk.gl.logicop(GL.LO_SRC)
    desk.put([[7]], x=1)
    assert desk.get(2) == [[200, 7]]


@pytest.mark.parametrize(
    ("factors", "red"),
    [
        (("SA", "MSA"), 204 * 0.2 + 102 * 0.8),
        (("DC", "ZERO"), 204 * 0.4),
        (("ZERO", "SC"), 102 * 0.8),
        (("MDC", "MSC"), 204 * 0.6 + 102 * 0.2),
        (("DA", "MDA"), 204 * 0.6 + 102 * 0.4),
        (("MIN_SA_MDA", "ONE"), 204 * 0.2 + 102),
    ],
)
def test_blend_factors(factors, red):
    desk = Desk("RGBmode", machine="4d-gt")
    desk.put([[153 << 24 | 102]])
    desk.gl.blendfunction(*(getattr(GL, f"BF_{name}") for name in factors))
    desk.put([[51 << 24 | 204]])
    assert desk.shown()[0] == round(red)


def test_indices_are_not_blended():
    desk = Desk()
    desk.put([[1]])
    desk.gl.blendfunction(GL.BF_ONE, GL.BF_ONE)
    desk.put([[2]])
    assert desk.get(1) == [[2]]


@pytest.mark.parametrize(
    ("mode", "call", "result"),
    [
        ("cmode", ("writemask", 0x0F3), 0xF0C),
        ("RGBmode", ("wmpack", 0x00F00F), 0xFF0FF0),
        ("RGBmode", ("RGBwritemask", 0x0F, 0xF0, 0), 0xFF0FF0),
    ],
)
def test_masks_work_bit_by_bit_on_writes_copies_and_clears(mode, call, result):
    desk = Desk(mode)
    desk.put([[0xFFFFFF] * 3])
    getattr(desk.gl, call[0])(*call[1:])
    desk.put([[0]])
    desk.gl.rectcopy(5, 5, 5, 5, 1, 0)
    desk.gl.scrmask(2, 2, 0, 0)
    desk.gl.clear()
    assert desk.get(3) == [[result] * 3]


def test_the_viewport_resets_the_screenmask_and_the_stack_keeps_both():
    gl = Desk().gl
    gl.scrmask(1, 2, 3, 4)
    gl.pushviewport()
    gl.viewport(5, 6, 7, 8)
    assert gl.getscrmask() == gl.getviewport() == (5, 6, 7, 8)
    gl.popviewport()
    assert (gl.getscrmask(), gl.getviewport()) == ((1, 2, 3, 4), (0, 15, 0, 11))


def test_dither_is_on_by_default():
    desk = Desk("RGBmode", machine="indy-xl8")
    desk.put([[128] * 4] * 4)  # by the REX3's rule, S = 64 - 8: level 3, and 4 where the matrix is below 8
    assert desk.planes()[:4, :4].tolist() == [[4, 3, 4, 3], [3, 4, 3, 4]] * 2
    desk.gl.dither(GL.DT_OFF)
    desk.put([[128] * 4] * 4)
    assert (desk.planes()[:4, :4] == 4).all()


@pytest.mark.parametrize(("machine", "flat_levels"), [("personal-iris", 1), ("indigo-elan", 2)])
def test_the_personal_iris_dithers_only_under_shading(machine, flat_levels):
    desk = Desk("RGBmode", "doublebuffer", machine=machine)

    def levels():
        desk.put([[128] * 4] * 4)
        return len(np.unique(desk.get(4, 4)))

    assert levels() == 2
    desk.gl.shademodel(GL.FLAT)
    assert levels() == flat_levels
    desk.gl.depthcue(True)
    assert levels() == 2


def test_the_alpha_test_applies_to_a_write():
    desk = Desk("RGBmode")
    desk.gl.afunction(0, GL.AF_NOTEQUAL)
    desk.put([[0x00000005, 0x01000006]])
    assert desk.get(2) == [[0, 6]]


def test_colours_have_no_depth_and_no_pattern():
    desk = Desk()
    desk.gl.czclear(0, 50)
    desk.gl.zbuffer(True)
    desk.gl.zfunction(GL.ZF_NEVER)
    desk.gl.defpattern(1, 16, [0] * 16)
    desk.gl.setpattern(1)
    desk.put([[1]])
    assert desk.get(1) == [[1]] and desk.planes("depth")[0, 0] == 50


def test_the_guides_stencil_example():
    desk = Desk(("stensize", 8))
    desk.planes("stencil")[0, :2] = 220, 7
    desk.gl.stencil(True, 220, GL.SF_EQUAL, 0xFF, GL.ST_REPLACE, GL.ST_KEEP, GL.ST_KEEP)
    desk.put([[1, 1]])
    assert desk.get(2) == [[1, 0]] and desk.planes("stencil")[0, :2].tolist() == [220, 220]


def test_the_stencil_takes_pass_while_the_z_buffer_is_off_and_obeys_its_mask():
    desk = Desk(("stensize", 8))
    desk.gl.sclear(0x10)
    desk.gl.swritemask(0x0F)
    desk.gl.stencil(True, 0, GL.SF_ALWAYS, 0xFF, GL.ST_KEEP, GL.ST_INVERT, GL.ST_INCR)
    desk.put([[1]])
    desk.gl.zbuffer(True)
    desk.set(zdata=1)
    desk.put([[-1, 1]], x=1)
    assert desk.planes("stencil")[0, :4].tolist() == [0x1F, 0x11, 0x1F, 0x10]


def test_zclear_obeys_the_masks_and_czclear_only_the_screenmask():
    desk = Desk()
    desk.gl.zwritemask(0xFFFF00)
    desk.gl.zclear()
    desk.gl.writemask(0)
    desk.gl.scrmask(1, 1, 0, 0)
    desk.gl.czclear(6, -2)
    assert desk.planes("depth")[0, :2].tolist() == [0x7FFF00, 0xFFFFFE] and desk.get(2) == [[0, 6]]


@pytest.mark.parametrize("mapped", [0, 1])
@pytest.mark.parametrize(
    ("depth", "stored"), [(0x800000, 0xFF800000), (0xFF800000, 0xFF800000), (0, 0), (0x7FFFFFFF, 0x7FFFFF)]
)
def test_czclear_takes_the_depths_of_the_hardware(depth, stored, mapped):
    """The guide's table 8-1 gives the Elan's least depth as 0x800000."""
    desk = Desk(machine="indigo-elan")
    desk.gl.glcompat(GL.GLC_ZRANGEMAP, mapped)
    desk.gl.czclear(0, depth)
    desk.gl.readsource(GL.SRC_ZBUFFER)
    assert desk.get(1) == [[stored]]


def test_gconfig_enables_every_stencil_plane():
    desk = Desk(("stensize", 2))
    desk.gl.swritemask(0)
    desk.gl.gconfig()
    desk.gl.sclear(3)
    assert desk.planes("stencil")[0, 0] == 3


def test_the_viewport_clips_a_copy_under_a_larger_screenmask():
    desk = Desk()
    desk.put([[1, 2, 3]])
    desk.gl.viewport(0, 1, 0, 11)
    desk.gl.scrmask(0, 15, 0, 11)
    desk.gl.rectcopy(0, 0, 2, 0, 0, 1)
    assert desk.get(3, y=1) == [[1, 2, 0]]


@pytest.mark.parametrize(("machine", "shown"), [("4d-gt", 1), ("indy-xl24", 0)])
def test_clearing_to_all_ones_is_far_only_where_depths_are_unsigned(machine, shown):
    desk = Desk(machine=machine)
    desk.gl.lsetdepth(0, 0x7FFFFF)
    desk.gl.czclear(0, 0xFFFFFFFF)
    desk.gl.zbuffer(True)
    desk.gl.color(1)
    desk.gl.rectf(0, 0, 1, 1)
    assert desk.get(1) == [[shown]] and desk.warned("hides") != shown


def test_fills_take_their_depth_through_lsetdepth():
    desk = Desk()
    gl = desk.gl
    gl.zclear()
    gl.zbuffer(True)
    gl.lsetdepth(1000, 2000)
    for colour, z in ((1, 0), (2, -0.5), (3, 0.25)):  # the eye looks down -z
        gl.pushmatrix()
        gl.translate(0, 0, z)
        gl.color(colour)
        gl.rectfi(0, 0, 0 if colour == 3 else 1, 0)
        gl.popmatrix()
    assert desk.get(2) == [[3, 1]] and desk.planes("depth")[0, :2].tolist() == [1375, 1500]


@pytest.mark.parametrize("call", ["rectf", "rectfi", "rectfs", "sboxf", "sboxfi", "sboxfs"])
def test_a_filled_rectangle_includes_both_corners(call):
    desk = Desk()
    desk.gl.color(1)
    getattr(desk.gl, call)(5, 4, 2, 1)
    assert desk.planes().sum() == desk.planes()[1:5, 2:6].sum() == 16


def test_without_old_polygons_the_top_and_right_edges_are_left_out():
    desk = Desk()
    desk.gl.glcompat(GL.GLC_OLDPOLYGON, 0)
    desk.gl.color(1)
    desk.gl.rectf(2, 1, 5, 4)
    assert desk.planes().sum() == desk.planes()[1:4, 2:5].sum() == 9


def test_a_fill_is_transformed_and_clipped_to_the_viewport():
    desk = Desk()
    desk.gl.viewport(4, 11, 0, 7)
    desk.gl.scrmask(0, 15, 0, 11)
    desk.gl.ortho2(0, 1, 0, 1)
    desk.gl.color(1)
    desk.gl.rectf(0.5, -9, 9, 0.49)
    assert desk.planes().sum() == desk.planes()[:4, 8:12].sum() == 16


@pytest.mark.parametrize("call", [("clear",), ("rectfi", 0, 0, 15, 11)])
def test_a_pattern_runs_from_the_bottom_left(call):
    desk = Desk()
    desk.gl.defpattern(3, 16, [0x8001, 0x4000] + [0] * 14)
    desk.gl.setpattern(3)
    desk.gl.color(1)
    getattr(desk.gl, call[0])(*call[1:])
    assert np.argwhere(desk.planes()).tolist() == [[0, 0], [0, 15], [1, 1]] and desk.gl.getpattern() == 3


def test_the_accumulation_buffer_averages_and_clamps():
    desk = Desk("RGBmode", ("acsize", 16))
    gl = desk.gl
    gl.acbuf(GL.AC_CLEAR, 10)
    for red in (100, 200, 250):
        desk.put([[red]])
        gl.acbuf(GL.AC_ACCUMULATE, 1)
    gl.logicop(GL.LO_ZERO)  # a return skips it
    gl.acbuf(GL.AC_RETURN, 1)
    assert desk.shown() == (255, 10, 10)
    gl.acbuf(GL.AC_ADD, 40)
    gl.acbuf(GL.AC_MULT, 0.5)
    gl.acbuf(GL.AC_RETURN, 0.4)
    assert desk.shown() == (120, 10, 10)
    gl.acbuf(GL.AC_CLEAR_ACCUMULATE, 2)
    gl.acbuf(GL.AC_RETURN, 1)
    assert desk.shown() == (240, 20, 20)


def test_colour_calls_and_the_attribute_stack():
    desk = Desk("RGBmode")
    gl = desk.gl
    gl.c3f((1.5, 0.2, -1))
    gl.pushattributes()
    gl.c4i((1, 2, 300, 4))
    assert gl.gRGBcolor() == (1, 2, 255)
    gl.popattributes()
    assert gl.gRGBcolor() == (255, 51, 0)
    gl.color(1)
    assert desk.warned("RGB mode") and gl.gRGBcolor() == (255, 51, 0)
