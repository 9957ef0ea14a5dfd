"""The event queue, valuators, pop-up menus and cursors."""

from irisgl_compat.input import cursors, menus, queue  # noqa: F401
