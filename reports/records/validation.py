"""The model against measurements."""

from dataclasses import dataclass

from reports.records.base import Record, column
from reports.text import duration, table


@dataclass(frozen=True)
class Check(Record):
    """One measurement. An error is (modelled - measured) / measured, in time."""

    machine: str = column("machine")
    call: str = column("call")
    width: int = column("width", "pixels")
    height: int = column("height", "pixels")
    mode: str = column("mode")
    settings: str = column("settings")
    measured: float = column("measured", "s")
    modelled: float = column("modelled", "s")
    low: float = column("shortest modelled", "s")
    high: float = column("longest modelled", "s")
    error: float = column("error")
    fitted: bool = column("fitted")
    leave_one_out: float | None = column("error when left out of the fit")
    use: str = column("use")
    source: str = column("source")
    note: str = column("note")


@dataclass(frozen=True)
class Validation(Record):
    rows: tuple[Check, ...] = column("measurements")
    mean_fitted_error: float | None = column("mean error of fitted rows")
    worst_fitted_error: float | None = column("worst error of a fitted row")
    mean_other_error: float | None = column("mean error of the other rows")
    credits: dict[str, str] = column("sources")

    def __str__(self) -> str:
        if not self.rows:
            return "There are no measurements of this machine: its figures rest on documents and assumptions."
        rows = [
            (
                row.machine,
                f"{row.call} {row.width}x{row.height} {row.mode} {row.settings}",
                duration(row.measured),
                duration(row.modelled),
                f"{duration(row.low)} to {duration(row.high)}",
                f"{row.error:+.1%}",
                "fitted" if row.fitted else "not fitted",
                "" if row.leave_one_out is None else f"{row.leave_one_out:+.1%}",
            )
            for row in self.rows
        ]
        head = ("machine", "call", "measured", "modelled", "range", "error", "", "left out")
        lines = [table(head, rows, right=(2, 3, 4, 5, 7)), ""]
        if self.mean_fitted_error is not None:
            lines.append(
                f"Fitted rows: mean error {self.mean_fitted_error:.1%}, worst {self.worst_fitted_error:.1%}. "
                "They were used to set parameters, so they are not predictions."
            )
        if self.mean_other_error is not None:
            lines.append(f"Other rows: mean error {self.mean_other_error:.1%}.")
        return "\n".join(
            [*lines, "", *(f"{name}: {credit}" for name, credit in self.credits.items())]
        ).rstrip()
