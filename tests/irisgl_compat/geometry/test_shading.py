import numpy as np
import pytest

from irisgl_compat.constants import GL
from tests.irisgl_compat.geometry.driver import Iris


@pytest.fixture
def gl():
    gl = Iris(rgb=True)
    gl.mmode(GL.MVIEWING)
    yield gl
    assert not gl.heard.warnings and not gl.heard.unmodelled


def light(gl, *material):
    gl.lmdef(GL.DEFMATERIAL, 1, 0, [GL.AMBIENT, 0, 0, 0, GL.DIFFUSE, 1, 0.4, 0, *material, GL.LMNULL])
    gl.lmdef(GL.DEFLIGHT, 1, 0, None)
    gl.lmdef(GL.DEFLMODEL, 1, 0, None)
    for target in GL.MATERIAL, GL.LIGHT0, GL.LMODEL:
        gl.lmbind(target, 1)


def colour_at(gl, z=0, normal=None):
    if normal:
        gl.n3f(normal)
    gl.send("point", [(0, 0, z)])
    word = int(gl.words()[0, 0])
    return word & 255, word >> 8 & 255, word >> 16


def test_a_vertex_is_lit_only_if_its_normal_came_after_its_colour(gl):
    light(gl)
    assert colour_at(gl, normal=[0.8, 0, 0.6]) == (153, 61, 0)
    gl.RGBcolor(1, 2, 3)
    assert colour_at(gl) == (1, 2, 3)


def test_lighting_needs_a_model_and_the_viewing_mode(gl):
    light(gl)
    gl.mmode(GL.MSINGLE)
    assert colour_at(gl, normal=[0, 0, 1]) == (255, 255, 255)
    gl.mmode(GL.MVIEWING)
    gl.lmbind(GL.LMODEL, 0)
    assert colour_at(gl, normal=[0, 0, 1]) == (255, 255, 255)


def test_no_shininess_means_no_highlight_and_a_bound_definition_changes_at_once(gl):
    light(gl, GL.SPECULAR, 0, 0, 1)
    assert colour_at(gl, normal=[0.8, 0, 0.6])[2] == 0
    gl.lmdef(GL.DEFMATERIAL, 1, 0, [GL.SHININESS, 2, GL.LMNULL])
    assert colour_at(gl) == (153, 61, 92)


def test_lmcolor_changes_the_material_until_it_is_bound_again(gl):
    light(gl)
    gl.lmcolor(GL.LMC_DIFFUSE)
    gl.RGBcolor(0, 100, 200)
    gl.lmcolor(GL.LMC_COLOR)
    assert colour_at(gl, normal=[0, 0, 1]) == (0, 100, 200)
    gl.lmbind(GL.MATERIAL, 1)
    assert colour_at(gl) == (255, 102, 0)


def test_a_light_is_placed_when_it_is_bound_and_the_model_attenuates_it(gl):
    light(gl)
    gl.lmdef(GL.DEFLIGHT, 2, 0, [GL.POSITION, 0, 0, 1, 1, GL.LMNULL])
    gl.lmdef(GL.DEFLMODEL, 1, 0, [GL.ATTENUATION, 1, 1, GL.LMNULL])
    gl.pushmatrix()
    gl.translate(0, 0, 3)
    gl.lmbind(GL.LIGHT0, 2)
    gl.popmatrix()
    gl.lmdef(GL.DEFLIGHT, 2, 0, [GL.LCOLOR, 1, 0, 0, GL.LMNULL])
    assert colour_at(gl, normal=[0, 0, 1]) == (51, 0, 0)


def test_fog(gl):
    gl.fogvertex(GL.FG_VTX_LIN, [0, 1, 0, 0, 1])
    gl.fogvertex(GL.FG_ON, None)
    assert colour_at(gl, -0.6) == (102, 102, 255)
    gl.fogvertex(GL.FG_DEFINE, [0.2, 0, 0, 0])
    assert colour_at(gl, -1)[0] == round(255 * np.exp(-1.1))


def test_rgb_depth_cueing(gl):
    gl.lsetdepth(0, 1000)
    gl.lRGBrange(0, 0, 100, 200, 0, 100, 0, 1000)
    gl.depthcue(1)
    assert colour_at(gl, 0.5) == (150, 0, 100)


@pytest.mark.parametrize(
    ("components", "image", "expected"),
    [
        (1, [0x10200000, 0x30400000], [[0x101010, 0x202020], [0x303030, 0x404040]]),
        (2, [0xFF10FF20, 0xFF30FF40], [[0x101010, 0x202020], [0x303030, 0x404040]]),
        (3, [0x01020304, 0x05060000, 0x0708090A, 0x0B0C0000], [[0x010203, 0x040506], [0x070809, 0x0A0B0C]]),
        (4, [0xFF000001, 0xFF000200, 0xFF030000, 0xFF040404], [[1, 0x200], [0x30000, 0x40404]]),
    ],
)
def test_texture_rows_are_padded_to_words(gl, components, image, expected):
    gl.texdef2d(1, components, 2, 2, image, 0, [GL.TX_MAGFILTER, GL.TX_POINT, GL.TX_NULL])
    gl.tevdef(1, 0, None)
    gl.texbind(GL.TX_TEXTURE_0, 1)
    gl.tevbind(GL.TV_ENV0, 1)
    gl.texgen(GL.TX_T, GL.TG_LINEAR, [0, 1 / 8, 0, 0])
    gl.texgen(GL.TX_T, GL.TG_ON, None)
    gl.bgnpolygon()
    for x, y in (0, 0), (8, 0), (8, 8), (0, 8):
        gl.t2f([x / 8, 0])
        gl.v2i([x, y])
    gl.endpolygon()
    assert gl.words()[2:8:4, 2:8:4].tolist() == expected
