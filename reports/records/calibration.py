"""A machine fitted to measurements."""

from dataclasses import dataclass

from reports.records.base import Record, column
from reports.records.validation import Validation
from reports.text import table


@dataclass(frozen=True)
class Fitted(Record):
    name: str = column("parameter")
    value: float = column("value")
    unit: str = column("unit")
    before: float = column("before")
    at_limit: bool = column("at an end of its range")


@dataclass(frozen=True)
class Calibration(Record):
    machine: str = column("started from")
    out: str | None = column("machine file")
    parameters: tuple[Fitted, ...] = column("fitted")
    undetermined: tuple[str, ...] = column("not determined by the data")
    validation: Validation = column("the fit")

    def __str__(self) -> str:
        rows = [
            (
                each.name,
                f"{each.value:g}",
                f"{each.before:g}",
                each.unit,
                "at an end of its range" * each.at_limit,
            )
            for each in self.parameters
        ]
        fitted = table(("parameter", "fitted", "before", "unit", ""), rows, right=(1, 2))
        rest = ", ".join(self.undetermined)
        return "\n\n".join(
            part
            for part in (
                fitted if rows else "No parameter was changed.",
                rest
                and f"These keep their values, as the data cannot determine them or is met already: {rest}.",
                str(self.validation),
                self.out and f"Wrote {self.out}, starting from {self.machine}.",
            )
            if part
        )
