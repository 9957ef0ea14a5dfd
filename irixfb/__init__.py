"""A timed model of the IRIX-era framebuffer.

The names in `__all__` are the public interface, with the command line. Every other module is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hwsim.errors import InputError
    from irixfb.catalogue import machines
    from irixfb.estimating.estimate import estimate
    from irixfb.images import read_image, write_image
    from irixfb.measuring.calibrate import calibrate
    from irixfb.measuring.validate import validate
    from irixfb.reporting import report
    from irixfb.running.compare import compare
    from irixfb.running.run import replay, run
    from irixfb.sweeping.sweep import sweep

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "calibrate",
    "compare",
    "estimate",
    "machines",
    "read_image",
    "replay",
    "report",
    "run",
    "sweep",
    "validate",
    "write_image",
]

# Each is imported on first use, so that an estimate does not wait for matplotlib or SciPy.
_HOMES = {
    "InputError": "hwsim.errors",
    "calibrate": "irixfb.measuring.calibrate",
    "compare": "irixfb.running.compare",
    "estimate": "irixfb.estimating.estimate",
    "machines": "irixfb.catalogue",
    "read_image": "irixfb.images",
    "replay": "irixfb.running.run",
    "report": "irixfb.reporting",
    "run": "irixfb.running.run",
    "sweep": "irixfb.sweeping.sweep",
    "validate": "irixfb.measuring.validate",
    "write_image": "irixfb.images",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'irixfb' has no attribute {name!r}")
    globals()[name] = getattr(import_module(_HOMES[name]), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
