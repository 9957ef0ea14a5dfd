"""The model's error on each measurement."""

from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from reports.charts.canvas import BLUE, INK, ORANGE, VERMILION, key, label, panel, styled
from reports.records.validation import Check

_KINDS: dict[str, dict[str, Any]] = {  # the cross is large and underneath, so that both show where they meet
    "left out of the fit": {"marker": "x", "color": VERMILION, "markersize": 8.5, "markeredgewidth": 1.4},
    "fitted": {"marker": "o", "color": BLUE, "markersize": 5},
    "not fitted": {"marker": "s", "color": ORANGE, "markersize": 5.5},
}


@styled()
def errors(checks: Sequence[Check]) -> Figure:
    figure, axes = panel(0.37 * len(checks) + 0.05, left=0.16, top=0.28)
    across = axes.get_yaxis_transform()
    points: dict[str, list[tuple[float, float]]] = {kind: [] for kind in _KINDS}
    rows = [row + 0.69 for row in range(len(checks))]
    for row, check in zip(rows, checks, strict=True):
        words = f"{check.call} {check.width}×{check.height} {check.mode} {check.settings}".split()
        name = " ".join(word.removeprefix("enable=") for word in words if word != "rgb")
        axes.text(0, row - 0.31, label(name, 56), transform=across, size=8.5)
        points["fitted" if check.fitted else "not fitted"].append((100 * check.error, row))
        if check.leave_one_out is not None:
            points["left out of the fit"].append((100 * check.leave_one_out, row))
    reach = 1.12 * max([20.0] + [abs(error) for some in points.values() for error, _ in some])
    axes.hlines(rows, -reach, reach, color="#f1f3f5", linewidth=9)
    axes.hlines(rows, -10, 10, color="#d3dae2", linewidth=9)
    axes.plot([0] * len(rows), rows, "|", color=INK, markersize=9, markeredgewidth=0.8)
    handles: list[Line2D] = []
    for kind, look in _KINDS.items():
        if points[kind]:
            handles += axes.plot(*zip(*points[kind], strict=True), linestyle="", label=kind, **look)
    axes.set(xlim=(-reach, reach), ylim=(len(checks) + 0.05, 0), yticks=[])
    axes.set_xlabel("error in the modelled time (%); the band is ±10%")
    axes.locator_params(axis="x", nbins=6, steps=[1, 2, 5, 10])
    axes.tick_params(axis="x", length=3)
    axes.spines["left"].set_visible(False)
    key(figure, handles, 3)
    return figure
