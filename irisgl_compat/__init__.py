"""The IRIS GL front end. Importing a module of calls enters them in TABLE."""

from irisgl_compat import (  # noqa: F401
    colourmap,
    colours,
    fills,
    fragments,
    framebuffers,
    geometry,
    input,
    inquiry,
    matrices,
    pacing,
    pixels,
    text,
    windows,
)
from irisgl_compat.library import IrisGL
from irisgl_compat.table import TABLE

__all__ = ["TABLE", "IrisGL"]
