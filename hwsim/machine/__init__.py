"""Machines are data: TOML files of parameters, each with its unit and its origin."""

from hwsim.machine.loader import BUILT_IN, DEFAULT, Which, load
from hwsim.machine.model import Machine, Parameter

__all__ = ["BUILT_IN", "DEFAULT", "Machine", "Parameter", "Which", "load"]
