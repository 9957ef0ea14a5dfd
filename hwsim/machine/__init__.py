"""Machines are data: TOML files of parameters, each with its unit and its origin."""

from hwsim.machine.loader import BUILT_IN, load
from hwsim.machine.model import Machine, Parameter

__all__ = ["BUILT_IN", "Machine", "Parameter", "load"]
