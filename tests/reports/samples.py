"""Records made by hand, so that the pages are tested without a simulation."""

from dataclasses import replace

import numpy as np

from reports.records.run import Activity, CallTotal, Comparison, Frame, Run

PICTURE = np.random.default_rng(7).integers(0, 256, (45, 63, 3), np.uint8)


def picture(shift=0, width=64, height=48):
    y, x = np.mgrid[:height, :width]
    return np.dstack([x * 4 + shift, y * 5, (x + y) * 2]).astype(np.uint8)


def run(**changes):
    """Ten frames of 20 ms: a draw of 15 ms that the host limits, then a swap."""
    timeline = []
    for start in np.arange(10) * 0.02:
        timeline += [
            Activity("host", "glDrawPixels", start, start + 0.015, 0.015),
            Activity("bus", "glDrawPixels", start + 0.001, start + 0.015, 0.007),
            Activity("vram", "glClear", start + 0.015, start + 0.016, 0.001),
        ]
    record = Run(
        program="spin.py",
        machine="indy-xl24",
        api="OpenGL",
        seconds=0.2,
        low=0.15,
        high=0.3,
        frames=10,
        ended="exit",
        why="the program returned",
        computing=0.0,
        waiting=0.0,
        calls={
            "glClear": CallTotal(10, 30720, 0.01, "spin.py:11"),
            "glDrawPixels": CallTotal(10, 30720, 0.15, "spin.py:12", ("The host reorders every pixel.",)),
            "glutSwapBuffers": CallTotal(10, 0, 0.04, "spin.py:13"),
        },
        stages={"host": 0.15, "dma": 0.0, "bus": 0.07, "raster": 0.0, "vram": 0.01},
        unsupported={},
        warnings=(),
        notes=(),
        picture=picture(30),
        planes={"front": picture(30), "back": picture(20)},
        samples=tuple(Frame(number, number * 0.02, picture(number)) for number in (1, 2, 3)),
        timeline=tuple(timeline),
    )
    return replace(record, **changes)


def comparison(**changes):
    """The second run's last picture differs in a block of 3x2 pixels."""
    other = picture(30)
    other[-6:-4, 10:13, 0] += 7
    return Comparison(6, "B is slower, by its draws.", run(**changes), run(**{"picture": other, **changes}))
