"""Machine files: finding them, following `extends`, and naming the key at fault."""

import os
from functools import cache
from pathlib import Path
from typing import Any

from hwsim.errors import InputError, unknown
from hwsim.files import check_format, read_toml
from hwsim.machine.checks import check_together, read_parameter
from hwsim.machine.model import Machine, Parameter
from hwsim.machine.schema import SCHEMA

FORMAT = 1
BUILT_IN = (
    "indy-xl24", "indy-xl8", "indigo-elan", "personal-iris", "4d-gt", "4d-gtx", "onyx-re2", "o2", "rs6000",
)  # fmt: skip
_FOLDER = Path(__file__).parent.parent / "machines"
_BASES = (*BUILT_IN, "common")
_HEADER = ("format", "name", "title", "extends")


def load(which: "str | os.PathLike[str] | Machine") -> Machine:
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
    header, parameters = _read(path, ())
    try:
        check_together(parameters)
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None
    name = header.get("name", path.stem)
    return Machine(name, header.get("title", name), {key: parameters[key] for key in SCHEMA})


def _read(path: Path, extenders: tuple[Path, ...]) -> tuple[dict[str, Any], dict[str, Parameter]]:
    if path.resolve() in extenders or len(extenders) > 16:
        raise InputError(f"{path} extends itself, or the chain is longer than 16 files")
    document = {key.lower(): value for key, value in read_toml(path).items()}
    header = {key: document.pop(key) for key in _HEADER if key in document}
    check_format(path, header.pop("format", FORMAT), FORMAT)
    for key, value in header.items():
        if not (isinstance(value, str) and value.strip() and value.isprintable()):
            raise InputError(f"{path}: {key} must be one line of text")
    parameters = _inherited(path, header["extends"], extenders) if "extends" in header else {}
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
    return header, parameters


def _inherited(path: Path, base: str, extenders: tuple[Path, ...]) -> dict[str, Parameter]:
    if base.lower() in _BASES:
        parent = _FOLDER / f"{base.lower()}.toml"
    elif os.path.exists(parent := path.parent / base) or base.endswith(".toml"):
        pass
    else:
        raise InputError(f"{path}: extends an {unknown('machine', base, _BASES)}")
    return _read(parent, (*extenders, path.resolve()))[1]
