"""Polygon tessellation. Callbacks are not called: the polygon is drawn as if they were glBegin, glVertex3dv
and glEnd, which is what most programs give."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from gl_frontend.geometry.values import give, take
from gl_frontend.glu import constants as glu
from gl_frontend.glu.objects import Kind, draw, refuse
from hwsim.geometry.mesh import Mesh
from hwsim.memory import Memory

if TYPE_CHECKING:
    from gl_frontend.context import OpenGL

_RULES: dict[float, Any] = {
    glu.GLU_TESS_WINDING_ODD: lambda winding: winding % 2 == 1,
    glu.GLU_TESS_WINDING_NONZERO: lambda winding: winding != 0,
    glu.GLU_TESS_WINDING_POSITIVE: lambda winding: winding > 0,
    glu.GLU_TESS_WINDING_NEGATIVE: lambda winding: winding < 0,
    glu.GLU_TESS_WINDING_ABS_GEQ_TWO: lambda winding: abs(winding) >= 2,
}
_PROPERTIES = {
    glu.GLU_TESS_WINDING_RULE: float(glu.GLU_TESS_WINDING_ODD),
    glu.GLU_TESS_BOUNDARY_ONLY: 0.0,
    glu.GLU_TESS_TOLERANCE: 0.0,
}


@dataclass
class Tessellator:
    contours: list[list[tuple[float, ...]]] = field(default_factory=lambda: [[]])
    normal: tuple[float, ...] = (0.0, 0.0, 0.0)
    properties: dict[int, float] = field(default_factory=_PROPERTIES.copy)


_TESS = Kind(Tessellator, "GLUtessHandle", "tess", "gluNewTess", "gluDeleteTess")


@_TESS.entry("gluTessCallback", "GLenum which, unsigned long function")
def _callback(gl: "OpenGL", tess: Tessellator, which: int, function: int) -> None:
    gl.station.observer.unsupported("gluTessCallback")


@_TESS.entry("gluBeginPolygon")
@_TESS.entry("gluTessBeginPolygon", "const GLvoid *data")
def _begin(gl: "OpenGL", tess: Tessellator, *_: object) -> None:
    tess.contours = [[]]


@_TESS.entry("gluNextContour", "GLenum type")
@_TESS.entry("gluTessBeginContour")
@_TESS.entry("gluTessEndContour")
def _next_contour(gl: "OpenGL", tess: Tessellator, *_: object) -> None:
    tess.contours.append([])


@_TESS.entry("gluTessVertex", "const GLdouble location[3], const GLvoid *data")
def _vertex(gl: "OpenGL", tess: Tessellator, location: Memory | None, data: Memory | None) -> None:
    tess.contours[-1].append(take(location, "f8", 3))


@_TESS.entry("gluTessNormal", "GLdouble x, GLdouble y, GLdouble z")
def _normal(gl: "OpenGL", tess: Tessellator, *normal: float) -> None:
    tess.normal = normal


@_TESS.entry("gluTessProperty", "GLenum which, GLdouble data")
def _set(gl: "OpenGL", tess: Tessellator, name: int, value: float) -> None:
    if name not in _PROPERTIES or (name == glu.GLU_TESS_WINDING_RULE and value not in _RULES):
        return refuse(gl, f"a tessellator has no property {name} with a value of {value:g}")
    tess.properties[name] = value


@_TESS.entry("gluGetTessProperty", "GLenum which, GLdouble *data")
def _get(gl: "OpenGL", tess: Tessellator, name: int, result: Memory | None) -> None:
    give(result, "f8", [tess.properties.get(name, 0.0)])


@_TESS.entry("gluEndPolygon")
@_TESS.entry("gluTessEndPolygon")
@np.errstate(all="ignore")
def _end(gl: "OpenGL", tess: Tessellator) -> None:
    from hwsim.geometry.polygons import facing, flatten, trapezoids

    contours, tess.contours = [np.array(points) for points in tess.contours if len(points) > 2], [[]]
    if not contours:
        return
    if tess.properties[glu.GLU_TESS_BOUNDARY_ONLY]:
        gl.station.observer.unsupported("GLU_TESS_BOUNDARY_ONLY")
        return draw(gl, *(Mesh("line_loop", {"position": points}) for points in contours))
    normal = np.array(tess.normal) if any(tess.normal) else facing(contours)
    if not normal.any():  # the areas cancel, as in a bow tie
        normal = facing([contours[0][:3]])
    quads = trapezoids(
        [np.hstack([flatten(points, normal), points]) for points in contours],
        _RULES[tess.properties[glu.GLU_TESS_WINDING_RULE]],
    )
    draw(gl, Mesh("quads", {"position": quads[..., 2:].reshape(-1, 3)}))
