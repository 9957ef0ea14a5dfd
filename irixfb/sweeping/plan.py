"""A sweep's plan: axes to cross, read from TOML. Only a mistake that no combination could fix is refused."""

import hashlib
import math
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from hwsim.errors import InputError, unknown
from hwsim.files import check_format, read_toml
from hwsim.machine import BUILT_IN, DEFAULT, Machine, load
from hwsim.machine.checks import read_value
from hwsim.machine.schema import SCHEMA
from irixfb.estimating.request import constant_name, read_call, read_size

VERSION = 1
MAX_ROWS = 100_000_000
# In the order that they are crossed: the last varies fastest.
_OPTIONS = ("call", "mode", "planes", "format", "type", "enable", "zoom", "at", "offset", "size")
_KEYS = {name: name for name in ("version", "machine", "parameters", "set", *_OPTIONS)}
_KEYS |= {f"{name}s": name for name in _KEYS} | {"parameter": "parameters", "settings": "set"}


class Plan(NamedTuple):
    machines: tuple[Machine, ...]
    parameters: dict[str, list[Any]]
    settings: dict[str, list[Any]]
    options: dict[str, list[Any]]

    @property
    def axes(self) -> list[Any]:
        return [self.machines, *self.parameters.values(), *self.settings.values(), *self.options.values()]

    @property
    def rows(self) -> int:
        return math.prod(map(len, self.axes))

    def places(self, row: int) -> list[int]:
        """Which value of each axis a row has."""
        places = []
        for axis in reversed(self.axes):
            row, place = divmod(row, len(axis))
            places.append(place)
        return places[::-1]

    def fingerprint(self) -> str:
        """Equal for two plans that ask for the same rows, however their files are written.

        A built-in machine counts by its name alone, so that a later release can finish the sweep.
        """
        machines = [(machine.name, machine.base, _own_values(machine)) for machine in self.machines]
        return hashlib.sha256(repr((machines, *self[1:])).encode()).hexdigest()


def _own_values(machine: Machine) -> list[tuple[str, Any, str, Any]]:
    inherited = load(machine.base).parameters if machine.base else {}
    own = (item for item in machine.parameters.items() if item[1] != inherited.get(item[0]))
    return sorted((key, parameter.value, parameter.unit, parameter.range) for key, parameter in own)


def read_plan(path: str | os.PathLike[str]) -> Plan:
    document: dict[str, Any] = {}
    for key, value in read_toml(path).items():
        if key.lower() not in _KEYS:
            raise InputError(f"{path}: {unknown('key', key, _KEYS)}")
        if _KEYS[key.lower()] in document:
            raise InputError(f"{path}: {key} is given twice")
        document[_KEYS[key.lower()]] = value
    check_format(path, document.get("version", VERSION), VERSION)
    try:
        plan = _plan(document, Path(path).parent)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if plan.rows > MAX_ROWS:
        raise InputError(f"{path} asks for {plan.rows:,} rows, past the limit of {MAX_ROWS:,}")
    return plan


def _plan(document: dict[str, Any], folder: Path) -> Plan:
    for required in ("call", "size"):
        if required not in document:
            raise InputError(f'it needs {required}s, such as {required}s = ["{_EXAMPLES[required]}"]')

    def machine(name: Any) -> Machine:
        is_file = str(name).lower() not in BUILT_IN and os.path.exists(folder / str(name))
        return load(folder / name if is_file else str(name))

    readers: dict[str, Callable[[Any], Any]] = {"call": read_call, "size": read_size, "enable": _capabilities}
    return Plan(
        tuple(map(machine, _axis("machines", document.get("machine", DEFAULT)))),
        {
            key: _values(key, given)
            for key, given in _flat("parameters", document.get("parameters", {})).items()
        },
        {
            constant_name(key): _axis(key, given)
            for key, given in _flat("set", document.get("set", {})).items()
        },
        {
            name: [readers.get(name, _as_given)(value) for value in _axis(name, document[name])]
            for name in _OPTIONS
            if name in document
        },
    )


_EXAMPLES = {"call": "glDrawPixels", "size": "640x480"}


def _axis(name: str, given: Any) -> list[Any]:
    if given == []:
        raise InputError(f"{name} is an empty list")
    return given if isinstance(given, list) else [given]


def _as_given(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value


def _capabilities(given: Any) -> tuple[str, ...]:
    return tuple(filter(None, map(constant_name, given if isinstance(given, list) else [given])))


def _flat(name: str, table: Any) -> dict[str, Any]:
    """TOML reads bus.width = ... as a table within a table, and "bus.width" = ... as one key."""
    if not isinstance(table, dict):
        raise InputError(f"{name} must be a table, [{name}]")
    flat: dict[str, Any] = {}
    for key, value in table.items():
        inner = (
            {f"{key}.{leaf}": item for leaf, item in value.items()}
            if isinstance(value, dict)
            else {key: value}
        )
        flat |= {full.lower(): item for full, item in inner.items()}
    return flat


def _values(key: str, given: Any) -> list[Any]:
    if key not in SCHEMA:
        raise InputError(unknown("parameter", key, SCHEMA))
    try:
        return [read_value(key, value) for value in _axis(key, given)]
    except ValueError as error:
        raise InputError(f"{key}: {error}") from None
