"""The command line. Each command calls the Python function of the same name and prints its record."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from hwsim.errors import InputError, unknown
from irixfb import __version__
from irixfb.cli import model, programs, report


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that worked today would break when an option is added.
        super().__init__(**{"allow_abbrev": False, **options})
        self._negative_number_matcher = re.compile(r"-\.?\d")  # so that --zoom -1,1 is a value

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}\nSee {self.prog} --help.\n")


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 0 done, 1 the simulated program failed, 2 bad usage or input, 130 interrupted."""
    words = list(sys.argv[1:] if argv is None else argv)
    parser = _Parser(prog="irixfb", description="What an IRIX-era workstation would show, and how fast.")
    parser.add_argument("--version", action="version", version=f"irixfb {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for group in (report, programs, model):
        group.add_commands(commands)
    if not words:
        parser.print_help(sys.stderr)
        return 2
    if words[0] not in commands.choices and not words[0].startswith("-"):
        parser.error(unknown("command", words[0], commands.choices))

    cut = words.index("--") if words[0] in ("run", "compare") and "--" in words else len(words)
    namespace, extra = parser.parse_known_args(words[:cut])
    command = commands.choices.get(words[0], parser)
    if extra and extra[0].startswith("--"):
        command.error(unknown("option", extra[0].partition("=")[0], command._option_string_actions))
    if extra or "func" not in namespace:
        command.error(f"unexpected {' '.join(extra or words)}")
    namespace.args = words[cut + 1 :]
    try:
        status = namespace.func(namespace)
        sys.stdout.flush()
        return status
    except InputError as error:
        print(f"irixfb: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("irixfb: interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:  # as under `| head`; Python would complain again at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
