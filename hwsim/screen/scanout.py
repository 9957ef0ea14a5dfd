"""What the monitor shows: each window's planes through its mode and colour maps, layer over layer."""

import numpy as np

from hwsim.memory import Array
from hwsim.screen.colour import as_colour, channels
from hwsim.screen.planes import Screen
from hwsim.screen.window import Box, Layer, Window


def scan_out(screen: Screen, box: Box, hide: tuple[Layer, ...] = ()) -> Array:
    """A box of the screen as (height, width, 3) bytes, bottom row first. Black where no window is."""
    picture = np.zeros((box.height, box.width, 3), np.uint8)
    for window in screen.windows:
        part = window.visible.moved(*window.box[:2]).clip(box)
        if part.area:
            picture[part.moved(-box.x, -box.y).slices] = _compose(screen, window, part, hide)
    return picture


def _compose(screen: Screen, window: Window, part: Box, hide: tuple[Layer, ...]) -> Array:
    visual = window.visual

    def stored(layer: Layer) -> Array:
        return screen.buffer(window, layer, "front")[0][part.slices] & (1 << visual.bits(layer)) - 1

    main = stored("main")
    picture = channels(as_colour(main, visual.rgba))[..., :3] if visual.rgba else window.maps["main"][main]
    layers: tuple[Layer, ...] = ("underlay", "overlay", "popup")
    for layer in layers:
        if visual.bits(layer) and layer not in hide and layer not in window.hidden_layers:
            index = stored(layer)
            shows = main == 0 if layer == "underlay" else index != 0
            picture[shows] = window.maps[layer][index[shows]]
    return picture
