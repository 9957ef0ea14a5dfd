"""Windows. The model plays the window manager."""

from irisgl_compat.windows import arranging, constraints, opening  # noqa: F401
