"""From a request to the hardware's jobs, by way of the real front end, and from those to seconds."""

from typing import NamedTuple

from hwsim.errors import InputError, ProgramError
from hwsim.machine import Machine
from hwsim.timing import bounds, pipeline
from hwsim.timing.jobs import Job, job_of
from hwsim.timing.plan import plan_job
from hwsim.timing.work import Work
from irixfb.estimating.bench import Bench
from irixfb.estimating.request import OPENGL_CALLS, ROW_CALLS, Request


class Lowered(NamedTuple):
    jobs: tuple[Job, ...]  # of one call
    calls: int  # a rectangle takes a row call for each of its rows
    notes: tuple[str, ...]
    labels: tuple[str, ...]

    def works(self, machine: Machine) -> list[Work]:
        return [plan_job(machine, job) for job in self.jobs]

    def seconds(self, machine: Machine) -> float:
        return self.calls * pipeline.steady_seconds(machine, self.works(machine))

    def extremes(self, machine: Machine) -> list[float]:
        """The longest and the shortest time, over the ranges of the assumed parameters."""
        return [self.calls * bounds.steady_seconds(end, self.works(end)) for end in machine.extremes]


def lower(machine: Machine, request: Request) -> Lowered:
    # Only the front end that is asked about is imported.
    if request.call in OPENGL_CALLS:
        from irixfb.estimating.opengl import drive
    else:
        from irixfb.estimating.irisgl import drive

    bench = Bench(machine, request)
    try:
        drive(bench, request)
    except ProgramError as error:
        raise InputError(f"{request.call}: {error}") from None
    if not bench.commands:
        raise InputError(f"{request.call} would do nothing. {' '.join(bench.notes)}".strip())
    calls = request.size[1] if request.call in ROW_CALLS else 1
    if calls > 1:
        bench.note(f"{request.call} moves one row, so the time is that of {calls} calls")
    jobs = tuple(map(job_of, bench.commands))
    return Lowered(jobs, calls, tuple(dict.fromkeys(bench.notes)), tuple(dict.fromkeys(bench.labels)))
