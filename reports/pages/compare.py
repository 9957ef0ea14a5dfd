"""The page of two runs, side by side."""

from dataclasses import replace
from typing import NamedTuple

from reports.charts.timeline import call_colours
from reports.pages.render import render
from reports.pages.run import calls_chart, close_up, ranked, recorded, stretch, whole_or_start
from reports.pictures import Difference, difference
from reports.records.run import Comparison, Frame, Run

MAX_STEPS = 24


class Step(NamedTuple):
    """What both runs showed at one frame. A run that had ended by then has nothing."""

    name: str
    sides: tuple[Frame | None, Frame | None]
    difference: Difference | None


def compare_page(comparison: Comparison) -> str:
    # Lettered, so that the charts' descriptions tell the runs apart.
    sides = {"A": comparison.a, "B": comparison.b}
    runs = [replace(run, program=f"{letter}: {run.program}") for letter, run in sides.items()]
    colours = call_colours(*runs)
    longest = max(
        seconds
        for run in runs
        for seconds in (run.computing, run.waiting, *(total.seconds for total in run.calls.values()))
    )
    end = max(map(recorded, runs))
    timelines = [
        [(whole_or_start(run), stretch(run, 0, end, colours)) if run.timeline else None for run in runs]
    ]
    if all(run.timeline for run in runs):
        near = [close_up(run) for run in runs]
        length = max(stop - start for _, start, stop in near)
        if length < end / 2:
            timelines.append(
                [
                    (f"Close up, around {call}", stretch(run, start, start + length, colours))
                    for run, (call, start, _) in zip(runs, near, strict=True)
                ]
            )
    return render(
        "compare.html",
        comparison=comparison,
        runs=list(sides.values()),
        steps=_steps(*runs),
        ranked=[ranked(run) for run in runs],
        calls_charts=[calls_chart(run, colours, longest) for run in runs],
        timelines=timelines,
    )


def _steps(a: Run, b: Run) -> list[Step]:
    first, second = ({frame.number: frame for frame in run.samples} for run in (a, b))
    # A frame that one run drew but did not keep has nothing to be set against.
    numbers = [
        number
        for number in sorted(first | second)
        if (number in first or number > a.frames) and (number in second or number > b.frames)
    ]
    numbers = numbers[:: max(-(-len(numbers) // MAX_STEPS), 1)]
    steps = [_step(f"Frame {number}", first.get(number), second.get(number)) for number in numbers]
    return [*steps, _step("At the end", _last(a), _last(b))]


def _last(run: Run) -> Frame | None:
    return None if run.picture is None else Frame(run.frames, run.seconds, run.picture)


def _step(name: str, a: Frame | None, b: Frame | None) -> Step:
    return Step(name, (a, b), difference(a.picture, b.picture) if a and b else None)
