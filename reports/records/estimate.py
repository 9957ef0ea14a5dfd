"""The rate of one pixel call, and why."""

from dataclasses import dataclass
from typing import Any

from reports.records.base import Record, column
from reports.text import duration, figure, sections, table


@dataclass(frozen=True)
class Change(Record):
    """A piece of advice that has been tried."""

    text: str = column("change")
    options: dict[str, Any] = column("arguments of estimate() that make it")
    gain: float = column("gain", "times the rate")


@dataclass(frozen=True)
class Estimate(Record):
    machine: str = column("machine")
    call: str = column("call")
    width: int = column("width", "pixels")
    height: int = column("height", "pixels")
    options: str = column("options")
    pixels: int = column("source pixels")
    seconds: float = column("time a call", "s")
    mpixels_per_second: float = column("rate", "Mpixel/s")
    low: float = column("low", "Mpixel/s")
    high: float = column("high", "Mpixel/s")
    basis: str = column("basis")
    rests_on: tuple[str, ...] = column("parameters that matter")
    stages: dict[str, float] = column("busy time", "s")
    bottleneck: str = column("bottleneck")
    path: str = column("path")
    bus_limit: float | None = column("bus limit", "Mpixel/s")
    vram_limit: float | None = column("VRAM limit", "Mpixel/s")
    fast_path: bool = column("fast path")
    reasons: tuple[str, ...] = column("off the fast path")
    notes: tuple[str, ...] = column("notes")
    advice: tuple[str, ...] = column("advice", default=())
    changes: tuple[Change, ...] = column("advice as data", default=())

    def __str__(self) -> str:
        what = f"{self.machine}, {self.call} {self.width}x{self.height} {self.options}".rstrip()
        stages = [
            (name, duration(busy), f"{busy / self.seconds:.0%}", "#" * round(20 * busy / self.seconds))
            for name, busy in self.stages.items()
        ]
        lines = [
            f"{figure(self.mpixels_per_second)} Mpixel/s, {duration(self.seconds)} a call    {what}",
            f"Range {figure(self.low)} to {figure(self.high)} Mpixel/s. "
            f"Basis: {self.basis} ({', '.join(self.rests_on)})",
            "",
            f"Bottleneck: {self.bottleneck}",
            "",
            table(("stage", "busy", "share", "(stages overlap)"), stages, right=(1, 2), indent=2),
        ]
        if self.fast_path:
            lines += ["", f"On the fast path: {self.path}, with no work on single pixels by the host."]
        lines += sections({"Off the fast path": self.reasons, "Advice": self.advice, "Notes": self.notes})
        return "\n".join(lines)
