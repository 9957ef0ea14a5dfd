"""Pixel transfers: rectangles under pixmode, and the old calls for one row."""

from irisgl_compat.pixels import pixmode, rectangles, rows, sources  # noqa: F401
