"""Sampling and the texture functions, by section 3.8 of the OpenGL 2.1 specification."""

import numpy as np
import pytest

from hwsim.pixels.texture import Fog, Texturing


def grey(*values):
    return np.repeat(np.array(values, np.float32)[..., None], 4, axis=-1)


def sample(texturing, *s, lod=None):
    coords = np.array([[each, 0, 0, 1] for each in s], np.float32)
    return texturing.sample(coords, None if lod is None else np.array(lod))[:, 0].tolist()


@pytest.mark.parametrize(
    ("wrap", "nearest", "linear"),
    [
        ("repeat", [0.4, 0.2, 0.2], [0.4, 0.3, 0.2]),
        ("mirror", [0.2, 0.4, 0.4], [0.2, 0.4, 0.4]),
        ("clamp", [0.2, 0.4, 0.4], [0.6, 0.7, 0.7]),
        ("edge", [0.2, 0.4, 0.4], [0.2, 0.4, 0.4]),
        ("border", [1, 1, 1], [1, 0.7, 1]),
    ],
)
def test_wrap_modes(wrap, nearest, linear):
    for magnify, expected in (("nearest", nearest), ("linear", linear)):
        texturing = Texturing((grey(0.2, 0.4),), magnify=magnify, wrap=(wrap,), border_colour=(1,) * 4)
        assert sample(texturing, -0.25, 1, 1.25) == pytest.approx(expected)


def test_linear_filtering_in_two_dimensions_divides_by_q():
    texturing = Texturing((grey([0, 0.4], [0.8, 0]),), magnify="linear")
    assert texturing.sample(np.array([[0.75, 1, 0, 2]]))[0, 0] == pytest.approx(0.5 * 0.1 + 0.5 * 0.6)


@pytest.mark.parametrize(("mipmap", "expected"), [("nearest", [0, 0, 0.4, 1]), ("linear", [0, 0.2, 0.55, 1])])
def test_the_level_of_detail_chooses_mipmaps(mipmap, expected):
    texturing = Texturing((grey(0, 0, 0, 0), grey(0.4, 0.4), grey(1)), mipmap=mipmap)
    assert sample(texturing, 0, 0, 0, 0, lod=[-1, 0.5, 1.25, 9]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("environment", "base", "expected"),
    [
        ("modulate", "RGBA", [0.4, 0.2]),
        ("modulate", "A", [0.8, 0.2]),
        ("replace", "L", [0.5, 0.4]),
        ("decal", "RGBA", [0.65, 0.4]),
        ("decal", "RGB", [0.5, 0.4]),
        ("blend", "LA", [0.9, 0.2]),
        ("blend", "I", [0.9, 0.7]),
        ("add", "I", [1, 0.9]),
    ],
)
def test_texture_functions(environment, base, expected):
    texturing = Texturing((grey(0.5),), base, environment, colour=(1,) * 4)
    result = texturing.apply(np.array([[0.8, 0.8, 0.8, 0.4]], np.float32), np.array([[0, 0, 0, 1.0]]))
    assert result[0, 2:].tolist() == pytest.approx(expected)


def test_wild_coordinates_still_give_a_texel():
    assert sample(Texturing((grey(0.5, 0.5),), magnify="linear"), np.nan, np.inf, -1e38) == [0.5] * 3


@pytest.mark.parametrize(("mode", "left"), [("linear", 0.75), ("exp", np.exp(-2)), ("exp2", np.exp(-4))])
def test_fog(mode, left):
    fog = Fog(mode, density=0.5, start=2, end=10, colour=(0, 1, 0, 0))
    assert fog.apply(np.array([[1, 0, 0, 0.5]]), np.array([4.0]))[0] == pytest.approx(
        [left, 1 - left, 0, 0.5]
    )
