"""The graphics FIFO. SimPy's Store and Container together would do, at twice the events for each command."""

from collections import deque
from typing import NamedTuple

import simpy

from hwsim.timing.work import Phase


class Queued(NamedTuple):
    call: str
    phase: Phase
    words: int


class Fifo:
    """For one sender and one receiver. A command keeps its words until it has been drawn."""

    def __init__(self, env: simpy.Environment, depth: int) -> None:
        self.commands: deque[Queued] = deque()
        self.room = depth
        self._env = env
        self._change: simpy.Event | None = None

    def push(self, command: Queued) -> None:
        self.commands.append(command)
        self.room -= command.words
        self._tell()

    def pop(self) -> None:
        self.room += self.commands.popleft().words
        self._tell()

    def change(self) -> simpy.Event:
        """The next push or pop: the receiver waits for it when empty, and the sender when full."""
        if self._change is None:
            self._change = self._env.event()
        return self._change

    def _tell(self) -> None:
        if self._change is not None:
            self._change.succeed()
            self._change = None
