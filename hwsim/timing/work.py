"""Counted work, and what it comes to in seconds on each stage."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from hwsim.machine import Machine
from hwsim.timing.blocks import Block
from hwsim.timing.jobs import Job

# The host prepares first. Then the rest work at once, except that a gap stops all sending.
Slot = Literal["prepare", "host", "dma", "bus", "dma_gap", "bus_gap", "raster", "vram"]
_SLOTS: tuple[Slot, ...] = ("prepare", "host", "dma", "bus", "dma_gap", "bus_gap", "raster", "vram")
_NEAR_TIE = 0.9


class Phase:
    """One trip through the pipe: so many of each thing that the machine file has a price for."""

    def __init__(self, machine: Machine, reads: bool = False) -> None:
        self.machine, self.reads = machine, reads
        self.counts: list[tuple[Slot, str, float]] = []
        self.seconds = dict.fromkeys(_SLOTS, 0.0)
        self.words = 0  # across the bus; none if the host works alone
        self.block: Block | None = None  # what the DMA engine moves, if it is used
        self.opening = 0.0  # the gap before the first word
        self.gaps: list[tuple[int, float]] = []  # how many more there are, of what length

    def add(self, slot: Slot, key: str, count: float = 1) -> None:
        if count:
            self.counts.append((slot, key, count))
            self.seconds[slot] += count * self.machine.cost[key]

    def count(self, key: str) -> float:
        return sum(count for _, name, count in self.counts if name == key)

    @cached_property
    def lead(self) -> float:
        """Before the first word is sent. Earlier commands can be drawn meanwhile."""
        return self.seconds["prepare"] + self.opening

    @cached_property
    def flow(self) -> float:
        """The sending, without its gaps. A CPU posts its writes, but stands still for its reads."""
        host, dma, bus = self.seconds["host"], self.seconds["dma"], self.seconds["bus"]
        return max(host + bus if self.reads else host, dma, bus)

    @cached_property
    def drain(self) -> float:
        """Raster engine and VRAM are a few pixels apart, so the slower sets the pace of both."""
        return max(self.seconds["raster"], self.seconds["vram"])

    @cached_property
    def streams(self) -> bool:
        """Too long for the FIFO to hold, so that sender and raster engine run in step."""
        return self.reads or self.words > self.machine["fifo.depth"]

    @cached_property
    def spans(self) -> tuple[float, float]:
        """How long the sender is held, and how long the raster engine."""
        gaps = self.seconds["dma_gap"] + self.seconds["bus_gap"] - self.opening
        if self.reads:  # nothing is read ahead, so every gap counts
            return (gaps + max(self.flow, self.drain),) * 2
        if not self.streams:
            return gaps + self.flow, self.drain
        # A full FIFO keeps the raster engine busy this long: through a gap, or after the last word.
        slack = self.drain * self.machine["fifo.depth"] / self.words
        drawn = self.drain + sum(count * (gap - slack) for count, gap in self.gaps if gap > slack)
        return max(gaps + self.flow, drawn - slack), max(gaps + self.flow, drawn)

    @cached_property
    def busy(self) -> dict[str, float]:
        seconds = self.seconds
        return {
            "host": seconds["prepare"] + seconds["host"],
            "dma": seconds["dma"] + seconds["dma_gap"],
            "bus": seconds["bus"] + seconds["bus_gap"],
            "raster": seconds["raster"],
            "vram": seconds["vram"],
        }

    def critical(self) -> list[tuple[str, float]]:
        """Seconds by parameter, leaving out the stages that hide behind a slower one."""
        # A short command waits in the FIFO, so there the whole of the sending hides, or the drawing does.
        sending = self.flow if self.streams else self.lead + self.spans[0]
        shown = set()
        if self.streams or sending >= _NEAR_TIE * self.drain:
            shown |= {"prepare", "dma_gap", "bus_gap"}
        if sending >= _NEAR_TIE * self.drain:
            in_series = self.reads and self.block is None
            senders: tuple[Slot, ...] = ("host", "dma", "bus")
            shown |= {slot for slot in senders if in_series or self.seconds[slot] >= _NEAR_TIE * self.flow}
        drawers: tuple[Slot, ...] = ("raster", "vram")
        shown |= {slot for slot in drawers if self.seconds[slot] >= _NEAR_TIE * max(sending, self.drain)}
        return [(key, count * self.machine.cost[key]) for slot, key, count in self.counts if slot in shown]


def duration(phases: list[Phase]) -> float:
    """From an idle pipe to an idle pipe. The library weighs its paths by this."""
    return sum(p.lead + (p.spans[1] if p.streams else sum(p.spans)) for p in phases)


@dataclass(eq=False)
class Work:
    """A planned job. It is remembered and shared, so nothing changes it once it is returned."""

    job: Job
    phases: list[Phase]
    pixels: int = 0
    path: str = ""
    reasons: tuple[str, ...] = ()  # why it is off the fast path
    extremes: list["Work"] = field(default_factory=list)  # on the slow and the fast machine, once asked for
