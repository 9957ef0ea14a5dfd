"""One sentence on which of two runs is slower, and why."""

from reports.records.run import CallTotal, Run
from reports.text import duration
from reports.words import stage_name, times

_SAME = 1.02
_SWAPS = {"glutSwapBuffers", "swapbuffers", "mswapbuffers", "gsync"}
_NO_CALLS = CallTotal(0, 0, 0.0)


def verdict(a: Run, b: Run) -> str:
    names = _names(a, b)
    if failed := [name for name, run in zip(names, (a, b), strict=True) if run.ended == "error"]:
        return f"{' and '.join(failed)} failed, so the times cannot be compared."
    # Runs that drew different numbers of frames, as at a time limit, are compared frame for frame.
    each = bool(a.frames and b.frames) and a.frames != b.frames
    per, frames = " a frame" * each, [run.frames if each else 1 for run in (a, b)]
    work = [max(run.seconds - run.waiting, 0) / count for run, count in zip((a, b), frames, strict=True)]
    awake = ", not counting time asleep or waiting for input" * (
        a.waiting + b.waiting > (a.seconds + b.seconds) / 50
    )
    slow, fast = (0, 1) if work[0] > work[1] else (1, 0)
    if work[slow] <= work[fast] * _SAME:
        return (
            f"{names[0]} and {names[1]} take the same time{per}, {duration(work[slow])}, to within 2%{awake}."
        )
    if not (a, b)[fast].calls:
        return f"{names[fast]} makes no graphics call, so the times cannot be compared."
    return (
        f"{names[slow]} takes {times(work[slow] / work[fast])} as long{per} as {names[fast]} "
        f"({duration(work[slow])} against {duration(work[fast])}{awake}), because "
        f"{_cause((a, b)[slow], (a, b)[fast], frames[slow], frames[fast])}."
    )


def _names(a: Run, b: Run) -> tuple[str, str]:
    if a.machine != b.machine:
        return f"{a.program} on {a.machine}", f"{b.program} on {b.machine}"
    return (a.program, b.program) if a.program != b.program else (f"{a.program} (A)", f"{b.program} (B)")


def _cause(slow: Run, fast: Run, slow_frames: int, fast_frames: int) -> str:
    """The part of the slower run that exceeds its counterpart most, and what is different about it."""

    def excess(ours: float, theirs: float) -> float:
        return ours / slow_frames - theirs / fast_frames

    def swapping(run: Run) -> float:
        return sum(total.seconds for name, total in run.calls.items() if name in _SWAPS)

    # Calls that only one run makes, as across the two APIs, are paired by their rank in time.
    own, others = (
        [name for name in x.calls if name not in {*y.calls, *_SWAPS}] for x, y in ((slow, fast), (fast, slow))
    )
    twins = dict(zip(own, others, strict=False))
    pairs = {
        name: fast.calls.get(twins.get(name, name), _NO_CALLS) for name in slow.calls if name not in _SWAPS
    }
    gaps = {name: excess(slow.calls[name].seconds, twin.seconds) for name, twin in pairs.items()}
    name = max(gaps, key=gaps.__getitem__, default="")
    gap = gaps.get(name, 0.0)
    if excess(slow.computing, fast.computing) > gap:
        longer, shorter = slow.computing / slow_frames, fast.computing / fast_frames
        return f"its own code takes {duration(longer)} against {duration(shorter)}"
    # Slower drawing also misses retraces, so the wait is blamed only when drawing hardly differs.
    if excess(swapping(slow), swapping(fast)) > 4 * gap or not name:
        return "it waits longer for the retrace when it swaps buffers"
    ours, theirs, twin = slow.calls[name], pairs[name], twins.get(name, name)
    if not theirs.count:
        return f"it also calls {name}, which takes {duration(ours.seconds / slow_frames)}"
    against = f"{duration(theirs.seconds / fast_frames)}{f' for {twin}' * (twin != name)}"
    cost = f"{name} takes {duration(ours.seconds / slow_frames)} against {against}"
    pixels, count = (
        x / slow_frames / (y / fast_frames) if y else 0
        for x, y in ((ours.pixels, theirs.pixels), (ours.count, theirs.count))
    )
    if pixels > 1.25:
        return f"{cost}: it moves {times(pixels)} the pixels"
    if count > 1.5:
        return f"{cost}: it makes {times(count)} as many calls"
    if reasons := [reason for reason in ours.reasons if reason not in theirs.reasons]:
        reason = reasons[0].rstrip(".").replace(". ", "; ")
        return f"{cost}: {reason if reason[1:2].isupper() else reason[0].lower() + reason[1:]}"
    stage = max(slow.stages, key=lambda stage: excess(slow.stages[stage], fast.stages[stage]))
    return f"{cost}, and the {stage_name(stage)} loses the most time"
