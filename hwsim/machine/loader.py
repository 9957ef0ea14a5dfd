"""Machine files: finding them, following `extends`, and naming the key at fault."""

import os
from functools import cache
from pathlib import Path

from hwsim.errors import InputError, unknown
from hwsim.files import check_format, read_toml
from hwsim.machine.checks import check_together, read_parameter
from hwsim.machine.model import Machine, Parameter
from hwsim.machine.schema import SCHEMA

Which = str | os.PathLike[str] | Machine
FORMAT = 1
DEFAULT = "indy-xl24"
BUILT_IN = (
    "indy-xl24", "indy-xl8", "indigo-elan", "personal-iris", "4d-gt", "4d-gtx", "onyx-re2", "o2", "rs6000",
)  # fmt: skip
_FOLDER = Path(__file__).parent.parent / "machines"
_BASES = (*BUILT_IN, "common")
_HEADER = ("format", "name", "title", "extends")


def load(which: Which) -> Machine:
    """A built-in machine by name, or the machine in a TOML file."""
    if isinstance(which, Machine):
        return which
    name = str(which).strip().lower()
    if name in BUILT_IN:
        return _built_in(name)
    if not (os.path.exists(which) or name.endswith(".toml") or os.sep in name):
        raise InputError(unknown("machine", str(which), BUILT_IN))
    return _machine(Path(which))


@cache
def _built_in(name: str) -> Machine:
    return _machine(_FOLDER / f"{name}.toml")


def _machine(path: Path) -> Machine:
    machine = _read(path, ())
    try:
        check_together(machine.parameters)
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None
    return Machine(
        machine.name, machine.title, {key: machine.parameters[key] for key in SCHEMA}, machine.base
    )


def _read(path: Path, extenders: tuple[str, ...]) -> Machine:
    """What a file and its bases give, which need not be everything."""
    if os.path.realpath(path) in extenders or len(extenders) > 16:
        raise InputError(f"{path} extends itself, or the chain is longer than 16 files")
    document = {key.lower(): value for key, value in read_toml(path).items()}
    header = {key: document.pop(key) for key in _HEADER if key in document}
    check_format(path, header.pop("format", FORMAT), FORMAT)
    for key, value in header.items():
        if not (isinstance(value, str) and value.strip() and value.isprintable()):
            raise InputError(f"{path}: {key} must be one line of text")
    parameters: dict[str, Parameter] = {}
    base = ""
    if "extends" in header:
        parent = _read(_parent(path, header["extends"]), (*extenders, os.path.realpath(path)))
        parameters, base = dict(parent.parameters), parent.base
    for section, entries in document.items():
        if not isinstance(entries, dict):
            raise InputError(f"{path}: {unknown('key', section, _HEADER)}")
        for name, given in entries.items():
            key = f"{section}.{name.lower()}"
            if key not in SCHEMA:
                raise InputError(f"{path}: {unknown('parameter', key, SCHEMA)}")
            try:
                parameters[key] = read_parameter(key, given)
            except ValueError as error:
                raise InputError(f"{path}: {key}: {error}") from None
    name = header.get("name") or path.stem
    built_in = path.parent == _FOLDER and name in BUILT_IN
    return Machine(name, header.get("title") or name, parameters, name if built_in else base)


def _parent(path: Path, base: str) -> Path:
    if base.lower() in _BASES:
        return _FOLDER / f"{base.lower()}.toml"
    if not (base.endswith(".toml") or os.path.exists(path.parent / base)):
        raise InputError(f"{path}: extends an {unknown('machine', base, _BASES)}")
    return path.parent / base
