"""Polynomial and rational curves and surfaces. A Bezier curve is the B-spline with no inner knots."""

import math

import numpy as np

from hwsim.geometry.lighting import unit
from hwsim.memory import Array

# The weight of each control point at each parameter value, and its derivative: two (values, points) arrays.
Weights = tuple[Array, Array]


def bezier(order: int, t: Array) -> Weights:
    def bernstein(degree: int) -> Array:
        i = np.arange(degree + 1)
        binomials = [math.comb(degree, k) for k in range(degree + 1)]
        return t[:, None] ** i * (1 - t[:, None]) ** (degree - i) * binomials

    lower, slopes = (order - 1) * bernstein(order - 2), np.zeros((len(t), order))
    slopes[:, 1:] += lower
    slopes[:, :-1] -= lower
    return bernstein(order - 1), slopes


def b_spline(knots: Array, order: int, steps: int) -> Weights | None:
    """Sampled `steps` times between each knot and the next. None if the knots describe no curve."""
    from scipy.interpolate import BSpline

    points = len(knots) - order
    if not (1 < order <= points and np.isfinite(knots).all() and (np.diff(knots) >= 0).all()):
        return None
    breaks = np.unique(knots[order - 1 : points + 1])
    if len(breaks) < 2:
        return None
    t = np.interp(np.arange((len(breaks) - 1) * steps + 1) / steps, np.arange(len(breaks)), breaks)
    basis = BSpline(knots, np.identity(points), order - 1)
    return basis(t), basis(t, 1)


def surface(points: Array, u: Array, v: Array) -> Array:
    """From control points (v, u, components) and each direction's weights, a grid of the same layout."""
    return np.einsum("bj,jak->bak", v, np.einsum("ai,jik->jak", u, points))


def normals(points: Array, u: Weights, v: Weights) -> Array:
    """The cross product of the derivatives along u and v. Points with four components are rational."""
    along_u, along_v = surface(points, u[1], v[0]), surface(points, u[0], v[1])
    if points.shape[-1] == 4:
        at = surface(points, u[0], v[0])
        along_u, along_v = (d[..., :3] * at[..., 3:] - at[..., :3] * d[..., 3:] for d in (along_u, along_v))
    return unit(np.cross(along_u, along_v))
