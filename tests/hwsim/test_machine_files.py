import contextlib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hwsim.errors import InputError
from hwsim.files import write_files
from hwsim.machine import BUILT_IN, load

STORED = Path(__file__).parents[1] / "stored/format-1/machine.toml"
TEXT = STORED.read_text()


def test_a_format_1_file_overrides_what_it_extends():
    machine = load(STORED)
    assert (machine.name, machine.base) == ("wide-indy", "indy-xl24")
    assert (machine["bus.width"], machine["vram.banks"], machine.cost["dma.setup"]) == (128, 4, 0.5e-6)


def test_cycles_are_priced_by_their_clock():
    assert load("Indigo-Elan").cost["bus.pio_write"] == pytest.approx(3 / 33e6)


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-le"),
        TEXT.replace("\n", "\r\n\r\n").encode(),
        ("# caf\xe9\n" + TEXT).encode("cp1252"),
        TEXT.replace("[bus]", "[Bus]")
        .replace('bits"', 'BITS"')
        .replace("unit", "Unit")
        .replace("indy-xl24", "INDY-XL24")
        .encode(),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, data):
    (tmp_path / "m.toml").write_bytes(data)
    assert load(tmp_path / "m.toml").parameters == load(STORED).parameters


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("width =", "widht =", "did you mean bus.width"),
        ('"bits"', '"bytes"', "bus.width: unknown unit 'bytes'"),
        ("value = 0.5", "value = -1", "dma.setup: -1 is not between"),
        ("value = 0.5", "value = nan", "dma.setup: nan is not between"),
        ("value = 0.5", "value = true", "dma.setup: True is not a number"),
        ("value = 0.5", "value = 0,5", "line 10"),
        ("128", "100", "bus.width needs a multiple of 32"),
        ("range = [128, 128], ", "", "needs range"),
        ("[128, 128]", "[32, 64]", "outside its range"),
        ('source = "a test"', "", "dma.setup: it needs a source"),
        ('extends = "indy-xl24"', "", "nothing gives display.width"),
        ("indy-xl24", "indy-xl42", "did you mean indy-xl"),
        ("indy-xl24", "m.toml", "extends itself"),
        ("format = 1", "format = 2", "reads formats up to 1"),
    ],
)
def test_a_fault_is_named(tmp_path, old, new, message):
    (tmp_path / "m.toml").write_text(TEXT.replace(old, new))
    with pytest.raises(InputError, match=rf"m\.toml.*{message}"):
        load(tmp_path / "m.toml")


@given(
    at=st.integers(0, len(TEXT)),
    cut=st.integers(0, 20),
    noise=st.binary(max_size=4) | st.sampled_from([b"[", b"1", b"[[a]]", b"{}"]),
)
def test_damage_gives_a_machine_or_a_message(tmp_path_factory, at, cut, noise):
    path = tmp_path_factory.getbasetemp() / "damaged.toml"
    path.write_bytes(TEXT[:at].encode() + noise + TEXT[at + cut :].encode())
    with contextlib.suppress(InputError):
        assert load(path)["vram.banks"] > 0


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_slow_end_of_every_range_costs_more_than_the_fast_end(name):
    machine = load(name)
    slow, fast = machine.extremes
    assert all(fast.cost[key] <= cost <= slow.cost[key] for key, cost in machine.cost.items())


def test_a_failed_write_leaves_every_file_as_it_was(tmp_path):
    (tmp_path / "a").write_text("old")
    with pytest.raises(InputError, match="cannot write"):
        write_files({tmp_path / "a": "new", tmp_path / "a" / "b": "cannot be"})
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a", "old")]
