"""A screen that takes the pictures for a run's record. They all have their top row first."""

import numpy as np

from hwsim.machine import Machine
from hwsim.memory import Array
from hwsim.screen.planes import Screen
from hwsim.screen.scanout import scan_out
from hwsim.screen.window import Window
from reports.records.run import Frame

MAX_SAMPLES = 24


class Camera(Screen):
    def __init__(self, machine: Machine) -> None:
        super().__init__(machine)
        self.drawn = True  # since a window last closed
        self.samples: list[Frame] = []
        self._stride = 1
        self._parting: tuple[Array, dict[str, Array]] | None = None

    @property
    def subject(self) -> Window | None:
        """The program's first window, of those that can be seen."""
        return min(self.windows, key=lambda window: (not window.shown, window.id), default=None)

    def close(self, window: Window) -> None:
        # A program that tidies up closes its windows one by one: keep what it showed before the first went.
        if self.drawn or not self._parting:
            self._parting, self.drawn = (self.picture(), self.plane_pictures()), False
        super().close(window)

    def picture(self) -> Array:
        """What the monitor shows of the window, or last showed; the bare screen if there never was one."""
        window = self.subject
        if not window and self._parting:
            return self._parting[0]
        box = window.box.clip(self.box) if window else self.box
        return np.ascontiguousarray(scan_out(self, box if box.area else self.box)[::-1])

    def plane_pictures(self) -> dict[str, Array]:
        return {}

    def sample(self, number: int, seconds: float) -> None:
        """Keep evenly spaced frames: when the album is full, every other one goes."""
        if (number - 1) % self._stride:
            return
        if len(self.samples) == MAX_SAMPLES:
            self.samples, self._stride = self.samples[::2], self._stride * 2
        self.samples.append(Frame(number, seconds, self.picture()))
