"""Gathers primitives until something could notice, then sends them down the pipeline together."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from hwsim.commands import Fill
from hwsim.geometry import modes
from hwsim.geometry.assembly import assemble
from hwsim.geometry.drawing import draws, viewport_box
from hwsim.geometry.matrices import transform
from hwsim.geometry.mesh import check_vertices
from hwsim.geometry.modes import SUBPIXELS, Materials, Matrices, Setup, Shape
from hwsim.geometry.shading import words
from hwsim.geometry.vertices import process
from hwsim.memory import Array
from hwsim.screen.window import Box
from hwsim.workstation import Workstation

_FULL = 1 << 14
_FAR_OFF = 1e9


class Batch:
    def __init__(self, station: Workstation) -> None:
        self.station = station
        self._setup: Setup | None = None
        self._empty()

    def _empty(self) -> None:
        self._count = 0
        self._arrays: list[Array] = []
        self._loose: list[float] = []  # rows that come after those arrays
        self._runs: dict[Shape, list[int]] = {}
        self._matrices: list[tuple[int, Matrices]] = []
        self._materials: list[tuple[int, Materials]] = []

    def add(
        self,
        setup: Setup,
        matrices: Matrices,
        materials: Sequence[tuple[int, Materials]],
        shape: Shape,
        rows: list[float] | Array,
        each: int = 0,
    ) -> None:
        """One primitive, or several of `each` vertices. `rows` is an array of vertices, or a flat list.
        `materials` gives the first vertex of each pair, starting at 0."""
        count = len(rows) // modes.ROW if isinstance(rows, list) else len(rows)
        if not count:
            return
        check_vertices(count)
        if self._count and (self._count + count > _FULL or not _same(self._setup, setup)):
            self.station.flush()
        self.station.defer(self._submit)
        self._setup, start = setup, self._count
        if isinstance(rows, list):
            self._loose += rows
        else:
            self._gather()
            self._arrays.append(rows)
        runs = self._runs.setdefault(shape, [])
        for first in range(start, start + count, each or count):
            runs += first, each or count
        last = self._matrices[-1][1] if self._matrices else None
        if not (last and last[0] is matrices[0] and last[1] is matrices[1] and last[2] is matrices[2]):
            self._matrices.append((start, matrices))
        for first, pair in materials:
            if not self._materials or self._materials[-1][1] is not pair:
                self._materials.append((start + first, pair))
        self._count += count

    def fill(self, setup: Setup, matrices: Matrices, rows: list[float]) -> bool:
        """Draw four vertices of one colour as a block fill, if they are a plain rectangle on the screen."""
        style, vertex, view = setup.style, setup.vertex, setup.viewport
        lit = vertex.lighting and rows[modes.LIT]
        if lit or vertex.planes or setup.texture or setup.fog or setup.watcher or style.cue:
            return False
        if any(style.cull) or style.offset_modes or style.polygon != ("fill", "fill"):
            return False
        corners = []
        for start in range(0, len(rows), modes.ROW):
            x, y, z, w = transform(
                matrices.projection, transform(matrices.modelview, rows[start : start + 4])
            )
            if not (0 < w < math.inf and abs(z) <= w and abs(x) + abs(y) < _FAR_OFF * w):
                return False
            x, y = view.x + (x / w + 1) * view.width / 2, view.y + (y / w + 1) * view.height / 2
            depth = view.near + (z / w + 1) * (view.far - view.near) / 2
            corners.append((_edge(x, style.snap), _edge(y, style.snap), round(depth)))
        xs, ys, depths = zip(*corners, strict=True)
        upright = all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise([*corners, corners[0]]))
        if not upright or len(set(depths)) > 1 or max(len(set(xs)), len(set(ys))) > 2:
            return False
        (left, right), (bottom, top) = _pixels(xs, style.outlined), _pixels(ys, style.outlined)
        box = Box(left, bottom, right - left, top - bottom).clip(viewport_box(setup))
        with np.errstate(all="ignore"):
            colour = rows[modes.INDEX : modes.INDEX + 1] if vertex.indexed else rows[modes.COLOUR]
            word = int(words(np.nan_to_num(np.array(colour)[:, None]), vertex.indexed)[0])
        self.station.submit(Fill(setup.target, setup.ops, box, word, depths[0]))
        return True

    def _gather(self) -> None:
        if self._loose:
            self._arrays.append(np.array(self._loose, np.float64).reshape(-1, modes.ROW))
            self._loose = []

    @np.errstate(all="ignore")
    def _submit(self) -> None:
        setup, runs, matrices, materials = self._setup, self._runs, self._matrices, self._materials
        assert setup
        self._gather()
        rows = np.concatenate(self._arrays)
        self._empty()
        vertices = process(rows, setup.vertex, matrices, materials, bool(setup.texture or setup.watcher))
        assembled = assemble(runs, rows[:, modes.EDGE], setup.style.last_colours)
        lights = 0
        if lighting := setup.vertex.lighting:
            lights = (
                int(np.count_nonzero(rows[:, modes.LIT])) * len(lighting.lights) * (1 + lighting.two_sided)
            )
        for draw in draws(vertices, assembled, setup, lights):
            self.station.submit(draw)


def _same(a: Setup | None, b: Setup) -> bool:
    # Stipples are arrays, which cannot be compared inside a tuple unless they are the same one.
    return a is b or (a is not None and a.ops.stipple is b.ops.stipple and a == b)


def _edge(value: float, snap: bool) -> float:
    value = round(value * SUBPIXELS) / SUBPIXELS
    return math.floor(value) + 0.5 if snap else value


def _pixels(edges: Sequence[float], outlined: bool) -> tuple[int, int]:
    """The first pixel between two edges, and the one after the last."""
    if outlined:
        return math.floor(min(edges)), math.floor(max(edges)) + 1
    return math.ceil(min(edges) - 0.5), math.ceil(max(edges) - 0.5)
