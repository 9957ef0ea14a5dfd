"""Compares irixfb with Mesa's off-screen renderer:  python -m tests.gl_frontend.mesa.compare COUNT [FIRST]"""

import pickle
import subprocess
import sys
from collections import Counter
from pathlib import Path

import numpy as np

from tests.gl_frontend.mesa.cases import Case, fields

ROOT = Path(__file__).parents[3]
DEPTH_STEPS = 4  # of 24 bits: Mesa takes every depth through single precision


def results(library, first, count):
    command = [sys.executable, "-m", "tests.gl_frontend.mesa.player", library, str(first), str(count)]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as child:
        for _ in range(count):
            yield pickle.load(child.stdout)


def distance(ours, theirs):
    return np.abs(ours.astype(np.float64) - theirs).max()


def output_steps(case, ours, theirs):
    """The largest difference in what was read, in steps of 8 bits, or of a field that has fewer."""
    if case.swapped:
        ours, theirs = ours.byteswap(), theirs.byteswap()
    changed = ours.view(f"u{ours.itemsize}") != theirs.view(f"u{ours.itemsize}")
    ours, theirs = ours[changed], theirs[changed]
    if not changed.any() or "INDEX" in case.format:
        return np.inf if changed.any() else 0
    steps, position = [], 8 * ours.itemsize
    for width in fields(case.kind):
        position, mask = position - width, (1 << width) - 1
        steps.append(distance(ours >> position & mask, theirs >> position & mask) * min(1, 255 / mask))
    full = 1 if case.kind == "FLOAT" else np.iinfo(ours.dtype).max
    return max(steps) if steps else distance(ours, theirs) * min(1 if ours.itemsize == 1 else 255, 255 / full)


def differences(case, ours, theirs):
    allowed = 0 if case.exact else 1
    # Mesa keeps a drawn depth at the precision of its type, and maps signed ones half a step away.
    short = case.operation == "draw" and case.format == "DEPTH_COMPONENT"
    depth_steps = DEPTH_STEPS + short * {"BYTE": 65793, "SHORT": 256 * 2, "UNSIGNED_SHORT": 256}.get(
        case.kind, 0
    )
    found = {
        "colour": (distance(ours[0], theirs[0]), allowed),
        "depth": (distance(ours[1], theirs[1]), depth_steps),
        "stencil": (distance(ours[2], theirs[2]), 0),
        "what was read": (0 if case.output is None else output_steps(case, ours[3], theirs[3]), allowed),
    }
    return [f"{name} differs by {by:g}" for name, (by, most) in found.items() if not by <= most]


def describe(case):
    def shown(arg):
        return "..." if isinstance(arg, np.ndarray) else f"{arg:.4g}" if isinstance(arg, float) else str(arg)

    return "; ".join(f"{name}({', '.join(map(shown, args))})" for name, args in case.calls)


def compare(count, first=0):
    """A line for each case that fails, and a tally of all of them."""
    failures, tally = [], Counter()
    both = zip(results("irixfb", first, count), results("mesa", first, count), strict=True)
    for seed, (ours, theirs) in enumerate(both, first):
        case = Case(seed)
        tally.update([case.operation, "exact" if case.exact else "within a step"])
        if found := differences(case, ours, theirs):
            failures.append(f"case {seed}: {', '.join(found)}: {describe(case)}")
    return failures, tally


if __name__ == "__main__":
    failed, counts = compare(*map(int, sys.argv[1:]))
    print(*failed, f"{len(failed)} of {sys.argv[1]} cases differ; {dict(sorted(counts.items()))}", sep="\n")
    sys.exit(bool(failed))
