"""The clock: the host and the graphics system as SimPy processes, joined by the bounded FIFO.

The program is the host's process, so each method here runs the simulation until the host is free again.
A transfer moves as one chunk, its stages in step; `bursts` is the word-by-word reference for that.
"""

from collections.abc import Generator, Sequence
from typing import Any

import simpy

from hwsim.machine import Machine
from hwsim.timing.bounds import Bound
from hwsim.timing.jobs import Retrace
from hwsim.timing.ledger import Ledger
from hwsim.timing.plan import extremes
from hwsim.timing.retrace import Display
from hwsim.timing.work import Phase, Work


class Pipeline:
    def __init__(self, machine: Machine, bounds: bool = False) -> None:
        self.machine = machine
        self.ledger = Ledger()
        self.call = ""  # whose work is being played
        self._env = simpy.Environment()
        self._depth = machine["fifo.depth"]
        self._fifo = simpy.Container(self._env, self._depth)  # words that are not yet drawn
        self._commands = simpy.Store(self._env, self._depth)
        self._env.process(self._graphics())
        self._display = Display(machine)
        self._call_cost = machine.cost["host.call"]
        self._ahead = 0.0  # host time that nothing else depends on yet, so SimPy has not been told
        self._bounds = [Bound(end, bool(i)) for i, end in enumerate(machine.extremes)] if bounds else []

    @property
    def now(self) -> float:
        return self._env.now + self._ahead

    @property
    def low(self) -> float:
        return min(self.now, self._bounds[1].end)

    @property
    def high(self) -> float:
        return max(self.now, self._bounds[0].end)

    def enter(self, call: str) -> None:
        """The program calls the library."""
        self.call = call
        self._ahead += self._call_cost
        account = self.ledger.calls[call]
        account.count += 1
        account.seconds += self.ledger.advance(self._env.now + self._ahead)
        for bound in self._bounds:
            bound.host += bound.call_cost

    def compute(self, seconds: float) -> None:
        """The program works on its own."""
        self._ahead += seconds
        self.ledger.computing += self.ledger.advance(self.now)
        for bound in self._bounds:
            bound.host += seconds

    def idle(self, until: float) -> None:
        if until > self.now:
            self._host(0.0, 0.0)
            self._wait(self._env.timeout(max(until - self._env.now, 0)))
            self.ledger.waiting += self.ledger.advance(self.now)
            for bound in self._bounds:
                bound.host = max(bound.host, until)

    def play(self, work: Work) -> None:
        for phase in work.phases:
            self._phase(phase)
        if isinstance(work.job, Retrace):
            self.drain()
            self._wait(self._env.timeout(self._display.release(self.now, work.job) - self.now))
        if self.call:
            self.ledger.planned(self.call, work, self.now)
        if self._bounds:
            slow, fast = extremes(self.machine, work)
            self._bounds[0].play(slow)
            self._bounds[1].play(fast)

    def drain(self) -> None:
        """Wait until everything sent has been drawn."""
        self._host(0.0, 0.0)
        if self._fifo.level:
            self._wait(self._fifo.put(self._depth))
            self._fifo.get(self._depth)

    def _phase(self, phase: Phase) -> None:
        sending, busy = phase.spans[0], phase.busy
        if phase.streams:
            # It needs the whole FIFO, so it starts when the pipe is empty and holds the host as it flows.
            self._host(phase.lead, phase.seconds["prepare"])
            self._send(phase, self._depth)
            start = self._env.now
            self._wait(self._env.timeout(sending))
            self.ledger.worked("host", self.call, start, start + sending, phase.seconds["host"])
        else:
            self._host(phase.lead + sending, busy["host"])
            start = self._env.now - sending
            if phase.words:
                self._send(phase, phase.words)
        for stage in ("dma", "bus"):
            self.ledger.worked(stage, self.call, start - phase.opening, start + sending, busy[stage])

    def _host(self, seconds: float, busy: float) -> None:
        start, ahead, self._ahead = self._env.now, self._ahead, 0.0
        if ahead + seconds:
            self._wait(self._env.timeout(ahead + seconds))
            self.ledger.worked("host", self.call, start, self._env.now, ahead + busy)

    def _send(self, phase: Phase, words: int) -> None:
        room = self._fifo.put(words)
        if not room.triggered:
            self._wait(room)
        self._commands.put((self.call, phase, words))

    def _graphics(self) -> Generator[simpy.Event, Any, None]:
        env, ledger = self._env, self.ledger
        while True:
            call, phase, words = yield self._commands.get()
            start = env.now
            yield env.timeout(phase.spans[1])
            ledger.worked("raster", call, start, env.now, phase.seconds["raster"])
            ledger.worked("vram", call, start, env.now, phase.seconds["vram"])
            ledger.calls[call].seconds += ledger.advance(env.now)
            self._fifo.get(words)

    def _wait(self, event: simpy.Event) -> None:
        step = self._env.step
        while event.callbacks is not None:
            step()


def steady_seconds(machine: Machine, works: Sequence[Work]) -> float:
    """The time of one call in a stream of them: how much later a second one ends than the first."""
    clock = Pipeline(machine)
    for call in "12":
        clock.enter(call)
        for work in works:
            clock.play(work)
    clock.drain()
    ends = {"1": machine.cost["host.call"], "2": 0.0}
    for span in clock.ledger.spans:
        ends[span.call] = max(ends[span.call], span.end)
    return ends["2"] - ends["1"]
