"""Which of a window's pixels a rectangle covers. Drawing and planning both ask here."""

import math

from hwsim.limits import MAX_ZOOM
from hwsim.screen.window import NOWHERE, Box, Window
from hwsim.state import FragmentOps, Placement


def drawable(window: Window, ops: FragmentOps) -> Box:
    return window.visible if ops.scissor is None else window.visible.clip(ops.scissor)


def covered(place: Placement, width: int, height: int) -> Box:
    """The pixels whose centres lie in the zoomed rectangle, or on its left or bottom edge."""
    x, y, zoom_x, zoom_y = place
    if not (math.isfinite(x + y) and abs(zoom_x) <= MAX_ZOOM and abs(zoom_y) <= MAX_ZOOM):
        return NOWHERE
    x0, y0 = math.ceil(x - 0.5), math.ceil(y - 0.5)
    if zoom_x == zoom_y == 1:
        return Box(x0, y0, width, height)
    x1, y1 = math.ceil(x + zoom_x * width - 0.5), math.ceil(y + zoom_y * height - 0.5)
    return Box(min(x0, x1), min(y0, y1), abs(x1 - x0), abs(y1 - y0))
