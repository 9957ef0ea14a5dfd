"""Options that several commands share."""

import argparse

from hwsim.machine import DEFAULT
from reports.records.base import Record


def add_machine(parser: argparse.ArgumentParser, many: bool = False) -> None:
    parser.add_argument(
        "-m",
        "--machine",
        metavar="M",
        action="append" if many else "store",
        default=None if many else DEFAULT,
        help=f"a machine's name or TOML file (default {DEFAULT}){'; repeatable' * many}",
    )


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the record as JSON, and nothing else")


def show(record: Record, namespace: argparse.Namespace) -> int:
    print(record.to_json().rstrip() if namespace.json else record)
    return 0
