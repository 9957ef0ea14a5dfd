"""A heat map of rates, with each one written in its cell."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import PolyCollection
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from reports.charts.canvas import FAINT, INK, panel, styled
from reports.records.report import Result


@styled()
def heat_map(rows: Sequence[Result], scale: tuple[float, float]) -> Figure:
    """Series down and cases across. The colours run over `scale`, so that maps can be compared."""
    down, across = (list(dict.fromkeys(getattr(row, name) for row in rows)) for name in ("series", "case"))
    names = [name.removeprefix("UNSIGNED_") for name in down]
    figure, axes = panel(0.23 * len(down), left=0.12 + 0.073 * max(map(len, names)), top=0.4, bottom=0.3)
    shade, colours = LogNorm(scale[0], scale[1] * 1.0001), colormaps["cividis"]
    cells, faces = [], []
    for row in rows:
        x, y = across.index(row.case), down.index(row.series)
        if not row.estimate:
            axes.text(x, y, "n/a", ha="center", va="center_baseline", color=FAINT, size=8)
            continue
        rate, assumed = row.estimate.mpixels_per_second, row.estimate.basis == "assumed"
        cells.append(np.add((x, y), [(-0.48, -0.46), (0.48, -0.46), (0.48, 0.46), (-0.48, 0.46)]))
        faces.append(colours(shade(rate)))
        axes.text(
            x,
            y,
            f"{rate:.0f}" if rate >= 9.95 else f"{rate:.1f}" if rate >= 0.995 else f"{rate:.2f}",
            ha="center",
            va="center_baseline",
            size=8.5,
            color=INK if shade(rate) > 0.55 else "white",
            style="italic" if assumed else "normal",
            weight="normal" if assumed else "bold",
        )
    axes.add_collection(PolyCollection(cells, facecolors=faces, linewidths=0))
    axes.set(xlim=(-0.5, len(across) - 0.5), ylim=(len(down) - 0.5, -0.5))
    axes.set_xlabel("rate (Mpixel/s): the lighter, the faster")
    axes.set_xticks(range(len(across)), [_heading(name) for name in across], size=8, color=INK)
    axes.set_yticks(range(len(down)), names, size=8, color=INK)
    axes.tick_params(labeltop=True, labelbottom=False)
    axes.spines[:].set_visible(False)
    return figure


def _heading(name: str) -> str:
    return name.replace("UNSIGNED_", "UNS.\n")
