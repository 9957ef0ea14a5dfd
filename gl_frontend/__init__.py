"""OpenGL, GLU and GLUT as a table of entry points that lower to the machine's commands."""

from gl_frontend.context import Context, OpenGL
from gl_frontend.table import TABLE

# isort: split
# Importing a module enters its calls in the table.
from gl_frontend import attributes, geometry, glu, glut, queries  # noqa: F401
from gl_frontend.pixels import bitmap, rectangles  # noqa: F401
from gl_frontend.textures import images  # noqa: F401

__all__ = ["TABLE", "Context", "OpenGL"]
