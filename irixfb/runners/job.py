"""What the caller asks of the child process that runs a program."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Program:
    """A program and what it is given. The fields after `out` are for C alone."""

    path: Path
    args: tuple[str, ...] = ()
    out: Path | None = None
    sources: tuple[Path, ...] = ()  # more C files
    include: tuple[Path, ...] = ()
    define: tuple[str, ...] = ()  # NAME or NAME=VALUE
    allow_read: tuple[Path, ...] = ()
    allow_write: tuple[Path, ...] = ()
    binary: Path | None = None  # once compiled
