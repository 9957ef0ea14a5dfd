"""The calling conventions of the `gl` module."""

import numpy as np
import pytest

from hwsim.errors import ProgramError
from irisgl_compat import TABLE
from irisgl_compat.constants import GL, OTHER_CALLS
from tests.irisgl_compat.desk import Desk

PIXELS = np.array([[0x030201, 0x060504], [0x090807, 0x0C0B0A]])
AS_BYTES = PIXELS.astype(">u4").view(np.uint8)


@pytest.mark.parametrize(
    "data",
    [
        PIXELS.tolist(),
        PIXELS,
        PIXELS.astype("<u4"),
        PIXELS.astype(">i4"),
        PIXELS.astype("f8"),
        PIXELS[::-1, ::-1].astype("u4")[::-1, ::-1],
        AS_BYTES.tobytes(),
        memoryview(AS_BYTES.tobytes()),
        AS_BYTES.reshape(2, 2, 4),
        AS_BYTES.reshape(-1),
    ],
)
def test_bytes_are_big_endian_and_arrays_go_by_value(data):
    desk = Desk("RGBmode")
    desk.gl.lrectwrite(0, 0, 1, 1, data)
    assert desk.get(2, 2) == PIXELS.tolist()


@pytest.mark.parametrize(("size", "dtype"), [(32, "u1"), (32, "u2"), (16, "<u2"), (8, "u1")])
def test_a_narrow_array_has_one_pixel_an_element(size, dtype):
    desk = Desk()
    desk.set(size=size)
    desk.gl.lrectwrite(0, 0, 3, 0, np.array([[1, 2, 3, 4]], dtype))
    assert desk.planes()[0, :4].tolist() == [1, 2, 3, 4]


@pytest.mark.parametrize("dtype", ["<u4", ">u4", "i8"])
def test_an_array_given_for_an_output_is_filled_by_value(dtype):
    desk, out = Desk("RGBmode"), np.zeros((2, 2), dtype)
    desk.put(PIXELS)
    assert desk.gl.lrectread(0, 0, 1, 1, out[::-1]) == 4 and np.array_equal(out[::-1], PIXELS)


def test_a_view_keeps_its_offset_and_so_its_cost():
    desk = Desk("RGBmode", size=(256, 256))
    base = np.zeros(256 * 256 + 2, "u4")
    aligned = desk.seconds_of(lambda: desk.gl.lrectwrite(0, 0, 255, 255, base[2:]))
    odd = desk.seconds_of(lambda: desk.gl.lrectwrite(0, 0, 255, 255, base[1:]))
    assert odd > aligned * 1.01


def test_short_forms_and_conversions():
    desk = Desk("RGBmode")
    desk.gl.c3f(1, 0, 0.2)
    desk.gl.rectfi(0.9, 0, np.int64(0), False)
    desk.gl.cmov2i(1, 0)
    desk.gl.writeRGB(b"\1", b"\2", b"\3")
    desk.gl.wmpack(-1)
    assert desk.get(2) == [[0x3300FF, 0x030201]] and not desk.warnings
    desk.gl.cmov2s(70000, 0)
    assert desk.warned("does not fit")


@pytest.mark.parametrize(
    ("name", "args", "message"),
    [
        ("rectzoom", (2,), r"rectzoom\(x, y\) takes 2 arguments, not 1"),
        ("color", ("red",), r"color: `Colorindex index` cannot be str"),
        ("color", (float("nan"),), "cannot be nan"),
        ("lrectwrite", (0, 0, 0, 0, 5), "cannot be int"),
        ("lrectread", (0, 0, 0, 0, [0]), "cannot be list"),
    ],
)
def test_a_wrong_argument_is_named(name, args, message):
    with pytest.raises(TypeError, match=message):
        getattr(Desk().gl, name)(*args)


def test_null_and_vast_results_are_faults_of_the_program():
    desk = Desk()
    with pytest.raises(ProgramError, match="`pixels` is NULL"):
        desk.gl.lrectwrite(0, 0, 0, 0, None)
    desk.gl.pixmode(GL.PM_STRIDE, 1 << 28)
    with pytest.raises(ProgramError, match="past the limit"):
        desk.gl.lrectread(0, 0, 9, 9)


def test_a_real_call_that_is_not_modelled_is_counted_and_a_misspelt_one_is_not():
    desk = Desk()
    assert desk.gl.videocmd(1) == 0 and desk.missing == ["videocmd"]
    with pytest.raises(AttributeError, match="did you mean RGBmode"):
        desk.gl.rgbmode()


def test_every_public_entry_can_be_bound():
    gl = Desk().gl
    assert OTHER_CALLS.isdisjoint(TABLE)
    assert {name for name in TABLE if callable(getattr(gl, name, None))} == set(TABLE) - {"pupfunction"}
