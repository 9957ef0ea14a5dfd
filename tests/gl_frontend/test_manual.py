import re
from itertools import product
from pathlib import Path

from tests.gl_frontend.harness import PIXEL_PATH

MANUAL = Path(__file__).parents[2] / "docs" / "opengl.md"


def expand(pattern):
    return map("".join, product(*(part.split(",") for part in re.split("[{}]", pattern))))


def test_the_manual_lists_every_call_once_and_no_other():
    table = MANUAL.read_text().partition("## Calls")[2].partition("\n## ")[0]
    listed = [name for pattern in re.findall("`(.*?)`", table) for name in expand(pattern)]
    assert sorted(listed) == sorted(entry.name for entry in PIXEL_PATH)
