"""Horizontal bars, each under its own label, so that long labels fit a narrow screen."""

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from reports.charts.canvas import FAINT, INK, fill, label, panel, styled


class Bar(NamedTuple):
    label: str
    value: float | None  # None leaves a gap, which `text` explains
    text: str
    colour: str = FAINT
    range: tuple[float, float] | None = None
    assumed: bool = False


@styled()
def bars(items: Sequence[Bar], axis: str, *, reach: float = 0, mark: float | None = None) -> Figure:
    """The axis goes at least to `reach`. `mark` draws a line across, at the value that means no change."""
    figure, axes = panel(0.37 * len(items) + 0.05, left=0.1, top=0.02)
    across = axes.get_yaxis_transform()
    for row, bar in enumerate(items):
        room = 62 - len(bar.text)
        axes.text(0, row + 0.38, label(bar.label, room), transform=across)
        axes.text(1, row + 0.38, bar.text, transform=across, ha="right", color=FAINT, size=8.5)
        if bar.value:
            axes.add_artist(Rectangle((0, row + 0.52), bar.value, 0.34, **fill(bar.colour, bar.assumed)))
    ranges = [
        (row + 0.69, *bar.range) for row, bar in enumerate(items) if bar.range and bar.range[0] < bar.range[1]
    ]
    if ranges:
        rows, lows, highs = zip(*ranges, strict=True)
        axes.hlines(rows, lows, highs, color=INK, linewidth=0.9)
        axes.plot(lows + highs, rows + rows, "|", color=INK, markersize=4.5, markeredgewidth=0.9)
    if mark is not None:
        starts = [row + 0.46 for row in range(len(items))]
        axes.vlines(
            [mark] * len(items), starts, [y + 0.46 for y in starts], color=INK, linewidth=0.8, linestyle=":"
        )
    most = max([bar.range[1] if bar.range else bar.value or 0 for bar in items] + [reach, mark or 0])
    axes.set(xlim=(0, most * 1.02 or 1), ylim=(len(items) + 0.05, 0), yticks=[], xlabel=axis)
    axes.locator_params(axis="x", nbins=6, steps=[1, 2, 5, 10])
    axes.tick_params(axis="x", length=3)
    axes.spines["left"].set_visible(False)
    return figure
