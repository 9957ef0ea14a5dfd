"""What a program drew and how long it took, and two such runs side by side."""

from dataclasses import dataclass

from hwsim.memory import Array
from reports.records.base import Record, column


@dataclass(frozen=True)
class CallTotal(Record):
    count: int = column("calls")  # type: ignore[assignment]
    pixels: int = column("pixels")
    seconds: float = column("time", "s")
    line: str = column("source line", default="")  # file:line of the first such call, where known
    reasons: tuple[str, ...] = column("off the fast path", default=())


@dataclass(frozen=True)
class Activity:
    """A stretch in which a stage worked for a call, for `busy` of its seconds."""

    stage: str
    call: str
    start: float
    end: float
    busy: float


@dataclass(frozen=True)
class Frame:
    number: int  # from 1
    seconds: float
    picture: Array  # (height, width, 3) uint8, top row first, as are all pictures here


@dataclass(frozen=True)
class Run(Record):
    program: str = column("program")
    machine: str = column("machine")
    api: str = column("API")
    seconds: float = column("modelled time", "s")
    low: float = column("shortest modelled time", "s")
    high: float = column("longest modelled time", "s")
    frames: int = column("frames")
    ended: str = column("ended")  # exit, idle, limit or error
    why: str = column("what ended it")
    computing: float = column("in the program's own code", "s")
    waiting: float = column("asleep or waiting for input", "s")
    calls: dict[str, CallTotal] = column("calls")
    stages: dict[str, float] = column("busy time", "s")
    unsupported: dict[str, int] = column("not modelled")
    warnings: tuple[str, ...] = column("warnings")
    notes: tuple[str, ...] = column("notes")
    picture: Array | None = column("last picture", stored=False, default=None, compare=False)
    planes: dict[str, Array] = column("each plane's picture", stored=False, default_factory=dict, compare=False)
    samples: tuple[Frame, ...] = column("some of the frames", stored=False, default=(), compare=False)
    timeline: tuple[Activity, ...] = column("the start of the timeline", stored=False, default=())


@dataclass(frozen=True)
class Comparison(Record):
    differing_pixels: int = column("pixels that differ in the last pictures")
    verdict: str = column("why one is slower")
    a: Run = column("first run")
    b: Run = column("second run")
