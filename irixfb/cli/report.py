"""irixfb report"""

import argparse
from pathlib import Path
from typing import Any

from irixfb.cli.options import add_json, add_machine


def add_commands(subparsers: Any) -> None:
    about = "write the performance report: index.html, results.csv and results.json"
    parser = subparsers.add_parser("report", help=about, description=about)
    add_machine(parser, many=True)
    parser.add_argument("--image", metavar="FILE", help="the picture to transfer: PNG, JPEG, SGI .rgb or PPM")
    parser.add_argument("--out", metavar="DIR", required=True, help="the folder to write in")
    add_json(parser)
    parser.set_defaults(func=_report)


def _report(args: argparse.Namespace) -> int:
    from irixfb.reporting import report

    chosen = {"machine": args.machine} if args.machine else {}
    record = report(image=args.image, out=args.out, **chosen)
    print(
        record.to_json() if args.json else f"{record}\n\nThe report: {Path(args.out, 'index.html')}\n", end=""
    )
    return 0
