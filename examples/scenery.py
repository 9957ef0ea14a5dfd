"""The images that the examples draw. Row 0 is the bottom one, as both APIs expect."""

import numpy as np


def words(rgba):
    """Pixels as IRIS GL takes them: one word each, 0xAABBGGRR."""
    return np.ascontiguousarray(rgba).view("<u4")[..., 0]


def _mix(under, over, amount):
    amount = np.clip(amount, 0, 1)[..., None]
    return under * (1 - amount) + np.asarray(over) * amount


def _rgba(rgb, alpha=255):
    alpha = np.broadcast_to(alpha, rgb.shape[:2])
    return np.dstack([rgb, alpha]).round().clip(0, 255).astype(np.uint8)


def _ridge(width, seed):
    """A skyline between about -1 and 1: sharp-crested waves, each shorter and lower than the last."""
    x = np.linspace(0, 1, width)
    return sum((0.64 - abs(np.sin(4.1 * 1.9**n * x + seed * (n + 1.7)))) / 1.85**n for n in range(8))


def mountains(width, height):
    """Ranges of mountains against a sunset."""
    y, x = np.mgrid[:height, :width] / height
    stops = [0.0, 0.3, 0.55, 0.8, 1.0]
    colours = np.array([(255, 214, 140), (252, 160, 110), (205, 95, 130), (90, 60, 130), (32, 34, 88)])
    picture = np.dstack([np.interp(y, stops, channel) for channel in colours.T])
    from_sun = np.hypot(x - 0.64 * width / height, y - 0.5)
    picture = _mix(picture, (255, 205, 140), 0.8 * np.exp(-4.5 * from_sun))
    picture = _mix(picture, (255, 248, 214), (0.12 - from_sun) * height)
    ranges = [(0.40, 0.15, (176, 92, 128)), (0.28, 0.13, (118, 64, 120)), (0.16, 0.10, (66, 44, 98))]
    for seed, (level, rise, colour) in enumerate([*ranges, (0.06, 0.05, (26, 24, 58))], 2):
        below = level + rise * _ridge(width, seed) - y
        hazy = _mix(np.array(colour), (236, 140, 130), 1.5 * below)
        picture = _mix(picture, hazy, below * height)
    return _rgba(picture)


def water(width, height):
    """Dark ripples, with an alpha that lets more of the reflection through towards the far shore."""
    y, x = np.mgrid[:height, :width]
    near = 1 - y / height
    ripple = np.sin(150 / (near + 0.5) + 1.6 * np.sin(x / (25 + 50 * near) + 17 * near))
    return _rgba(np.full((height, width, 3), (18, 30, 74)), 60 + 110 * near + 40 * near * ripple)


def ball(size, centre, colour):
    """A lit ball and its depths, from 0 (near) to 0x7FFFFF where there is nothing."""
    y, x = (np.mgrid[:size, :size] + 0.5) / size
    radius = 0.27
    across, up = (x - centre[0]) / radius, (y - centre[1]) / radius
    inside = across**2 + up**2 < 1
    towards = np.sqrt(np.maximum(1 - across**2 - up**2, 0))
    lit = np.maximum(-0.4 * across + 0.5 * up + 0.77 * towards, 0)
    shaded = _mix((0.2 + 0.8 * lit)[..., None] * colour, (255, 255, 255), 0.8 * lit**40)
    depth = np.where(inside, centre[2] - radius * towards, 1) * 0x7FFFFF
    return _rgba(shaded), depth.astype(np.uint32)


def balls(size):
    """Three balls that pass through one another, each rendered by itself."""
    return [
        ball(size, (0.37, 0.40, 0.50), (235, 70, 60)),
        ball(size, (0.63, 0.40, 0.55), (60, 130, 240)),
        ball(size, (0.50, 0.62, 0.52), (250, 200, 60)),
    ]
