import json
import subprocess
import sys

import pytest

import irixfb
from irixfb.cli import main


def test_json_is_the_functions_record(capsys):
    words = "estimate glDrawPixels 64x48 -m o2 --format rgb --set RED_SCALE=2 --zoom -1,1 --at 3,4 --json"
    assert main(words.split()) == 0
    record = irixfb.estimate(
        "glDrawPixels", "64x48", machine="o2", format="RGB", set={"RED_SCALE": 2}, zoom=(-1, 1), at=(3, 4)
    )
    assert json.loads(capsys.readouterr().out) == record.to_dict()


def test_the_rate_comes_first_and_then_its_range(capsys):
    main(["estimate", "lrectwrite", "100x100", "-m", "4d-gt"])
    first, second = capsys.readouterr().out.splitlines()[:2]
    assert first.startswith("1.00 Mpixel/s, 10.0 ms a call")  # as published
    assert second.startswith("Range")


def test_machines_shows_where_each_parameter_is_from(capsys):
    main(["machines"])
    assert len(capsys.readouterr().out.splitlines()) == 1 + 9
    main(["machines", "indy-xl24"])
    assert "bus.width = 64 bits    (bus word)\n    specified: MC 2.4" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("estimat", "did you mean estimate"),
        ("estimate glDrawPixels", "WxH"),
        ("estimate glDrawPixels 8x8 --formt RGB", "did you mean --format"),
        ("machines indy", "indy-xl8"),
        ("validate nothing.csv", "cannot read nothing.csv"),
    ],
)
def test_a_mistake_gets_a_short_message_and_status_2(words, message):
    done = subprocess.run([sys.executable, "-m", "irixfb", *words.split()], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert len(done.stderr.splitlines()) <= 2


def test_an_estimate_imports_nothing_heavy():
    code = "import sys, irixfb.cli as c; c.main(['estimate', 'glDrawPixels', '8x8']); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"matplotlib", "scipy", "OpenGL", "PIL", "jinja2", "irisgl_compat"} & set(modules)


@pytest.mark.parametrize("name", irixfb.__all__)
def test_every_public_name_is_there_and_documented(name):
    assert getattr(irixfb, name).__doc__
