"""Opening, placing and closing windows. The model plays the window manager."""

from dataclasses import replace

from hwsim.memory import Memory
from hwsim.screen.window import Box, Visual, Window
from irisgl_compat.constants import DEVICE
from irisgl_compat.context import Context
from irisgl_compat.framebuffers import configure
from irisgl_compat.library import Constraints, IrisGL
from irisgl_compat.table import TABLE, Mistake, accept, immediate

# The user would have swept out the window with the mouse.
DEFAULT_SIZE = (640, 480)
_MARGIN = 64


def _open(gl: IrisGL, box: Box, title: str, parent: Window | None = None) -> int:
    station = gl.station
    station.flush()
    shown, gl.constraints = gl.constraints.shown, Constraints()
    window = station.screen.open(box, Visual(), title, parent)
    if not shown:
        window.shown = False
        station.screen.restack()
    gl.maps.install()
    gl.current = gl.contexts[window.id] = Context(gl, window)
    configure(gl.current)
    gl.devices.opened(window)
    return window.id


def _size(wish: Constraints, size: tuple[int, int]) -> tuple[int, int]:
    """The size nearest to `size` that meets the constraints."""
    if wish.size:
        return wish.size
    least, most = wish.least or (1, 1), wish.most or (1 << 15, 1 << 15)
    width, height = (max(min(size[i], most[i]), least[i]) for i in (0, 1))
    if wish.aspect:
        across, up = wish.aspect
        scale = max(min(width / across, height / up), least[0] / across, least[1] / up)
        width, height = round(across * scale), round(up * scale)
    width, height = (
        max(side - side % step, step) + fudge
        for side, step, fudge in zip((width, height), wish.step, wish.fudge, strict=True)
    )
    return width, height


def _free_place(gl: IrisGL, width: int, height: int) -> Box:
    """Beside or above the other windows, if there is room."""
    screen = gl.station.screen
    taken = [context.window.box for context in gl.contexts.values() if context.window.shown]
    corners = [(_MARGIN, _MARGIN)]
    for box in taken:
        corners += [(box.x + box.width + _MARGIN, box.y), (box.x, box.y + box.height + _MARGIN)]
    places = [screen.fit(width, height, x, y) for x, y in corners]
    return min(places, key=lambda place: sum(place.clip(box).area for box in taken))


@immediate("long winopen(const char *name)", nullable=True)
@immediate("long getport(const char *name)", nullable=True)
def winopen(gl: IrisGL, name: Memory | None) -> int:
    wish = gl.constraints
    size = _size(wish, DEFAULT_SIZE)
    box = Box(*wish.position, *size) if wish.position else _free_place(gl, *size)
    return _open(gl, box if wish.shown else Box(0, 0, 1, 1), name.string() if name else "")


@immediate("long swinopen(long parent)")
def swinopen(gl: IrisGL, parent: int) -> int:
    outer, wish = _named(gl, parent).window, gl.constraints
    box = Box(*(wish.position or (0, 0)), *(wish.size or (outer.box.width, outer.box.height)))
    return _open(gl, box.moved(outer.box.x, outer.box.y), "", outer)


@immediate("void ginit(void)")
@immediate("void gbegin(void)")
def ginit(gl: IrisGL) -> None:
    wish = gl.constraints
    if gl.current:
        greset(gl)
    elif wish.size or not wish.shown:
        winopen(gl, None)
    else:
        _open(gl, gl.station.screen.box, "")


@immediate("void greset(void)")
def greset(gl: IrisGL) -> None:
    window = gl.context.window
    gl.station.flush()
    gl.current = gl.contexts[window.id] = Context(gl, window)
    configure(gl.current)
    gl.maps.reset_primaries()


@immediate("void gexit(void)")
def gexit(gl: IrisGL) -> None:
    if gl.contexts:
        gl.station.finish()
    for context in reversed(gl.contexts.values()):
        gl.station.screen.close(context.window)
    gl.contexts, gl.current = {}, None


@immediate("void winclose(long window)")
def winclose(gl: IrisGL, identifier: int) -> None:
    closing = [_named(gl, identifier).window]
    gl.station.flush()
    for context in gl.contexts.values():  # a parent comes before its children
        if context.window.parent in closing:
            closing.append(context.window)
    for window in closing:
        if gl.contexts.pop(window.id) is gl.current:
            gl.current = None
    for window in reversed(closing):
        gl.station.screen.close(window)
        _expose(gl, window.box)


def _named(gl: IrisGL, identifier: int) -> Context:
    if identifier not in gl.contexts:
        raise Mistake(f"{identifier} is not an open window")
    return gl.contexts[identifier]


def _expose(gl: IrisGL, *boxes: Box) -> None:
    for identifier, context in gl.contexts.items():
        if any(context.window.box.clip(box).area for box in boxes):
            gl.devices.report(DEVICE.REDRAW, identifier)


@immediate("void winset(long window)")
def winset(gl: IrisGL, identifier: int) -> None:
    context = _named(gl, identifier)
    gl.station.flush()
    gl.current = context


@immediate("long winget(void)")
def winget(gl: IrisGL) -> int:
    return gl.current.window.id if gl.current else -1


@immediate("void wintitle(const char *name)")
def wintitle(gl: IrisGL, name: Memory) -> None:
    gl.context.window.title = name.string()


@immediate("void getsize(long *x, long *y)")
def getsize(gl: IrisGL, x: Memory, y: Memory) -> None:
    box = gl.context.window.box
    x.write("i4", box.width)
    y.write("i4", box.height)


@immediate("void getorigin(long *x, long *y)")
def getorigin(gl: IrisGL, x: Memory, y: Memory) -> None:
    box = gl.context.window.box
    x.write("i4", box.x)
    y.write("i4", box.y)


# Constraints


def _pair(x: int, y: int) -> tuple[int, int]:
    if x < 1 or y < 1:
        raise Mistake(f"{x} by {y} is not positive")
    return x, y


def _between(x1: int, x2: int, y1: int, y2: int) -> Box:
    if max(map(abs, (x1, x2, y1, y2))) >= 1 << 15:
        raise Mistake("a corner is beyond the range of screen coordinates")
    return Box(min(x1, x2), min(y1, y2), abs(x2 - x1) + 1, abs(y2 - y1) + 1)


@immediate("void prefposition(long x1, long x2, long y1, long y2)")
def prefposition(gl: IrisGL, x1: int, x2: int, y1: int, y2: int) -> None:
    box = _between(x1, x2, y1, y2)
    gl.constraints.position, gl.constraints.size = (box.x, box.y), (box.width, box.height)


def _constraint(name: str, field: str) -> None:
    def constrain(gl: IrisGL, x: int, y: int) -> None:
        setattr(gl.constraints, field, _pair(x, y))

    TABLE.add(f"void {name}(long x, long y)", constrain, listed=False)


_constraint("prefsize", "size")
_constraint("minsize", "least")
_constraint("maxsize", "most")
_constraint("keepaspect", "aspect")
_constraint("stepunit", "step")


@immediate("void fudge(long x, long y)")
def fudge(gl: IrisGL, x: int, y: int) -> None:
    gl.constraints.fudge = max(x, 0), max(y, 0)


@immediate("void noport(void)")
def noport(gl: IrisGL) -> None:
    gl.constraints.shown = False


@immediate("void imakebackground(void)")
def imakebackground(gl: IrisGL) -> None:
    screen = gl.station.screen.box
    gl.constraints.position, gl.constraints.size = (0, 0), (screen.width, screen.height)


@immediate("void winconstraints(void)")
def winconstraints(gl: IrisGL) -> None:
    """Only a preferred size or position moves the window: the other constraints bind the user."""
    window = gl.context.window
    wish, gl.constraints = gl.constraints, Constraints()
    if wish.position and wish.size:
        _place(gl, Box(*wish.position, *wish.size))
    elif wish.size:
        _place(gl, Box(*_corner(window), *wish.size))


# Moving and stacking


def _corner(window: Window) -> tuple[int, int]:
    """A subwindow's position counts from its parent's origin."""
    outer = window.parent.box if window.parent else Box(0, 0, 0, 0)
    return window.box.x - outer.x, window.box.y - outer.y


def _place(gl: IrisGL, box: Box) -> None:
    window = gl.context.window
    if window.parent:
        box = box.moved(window.parent.box.x, window.parent.box.y)
    if box != window.box:
        before = window.box
        gl.station.flush()
        gl.station.screen.place(window, box)
        _expose(gl, before, box)


@immediate("void winposition(long x1, long x2, long y1, long y2)")
def winposition(gl: IrisGL, x1: int, x2: int, y1: int, y2: int) -> None:
    _place(gl, _between(x1, x2, y1, y2))


@immediate("void winmove(long x, long y)")
def winmove(gl: IrisGL, x: int, y: int) -> None:
    box = gl.context.window.box
    _place(gl, _between(x, x + box.width - 1, y, y + box.height - 1))


def _restack(gl: IrisGL, on_top: bool) -> None:
    screen, window = gl.station.screen, gl.context.window
    gl.station.flush()
    family = [window]
    for other in screen.windows:
        if other.parent in family:
            family.append(other)
    rest = [other for other in screen.windows if other not in family]
    lowest = rest.index(window.parent) + 1 if window.parent else 0
    place = len(rest) if on_top else lowest
    order = rest[:place] + family + rest[place:]
    if order != screen.windows:
        screen.windows[:] = order
        screen.restack()
        _expose(gl, window.box)


@immediate("void winpop(void)")
def winpop(gl: IrisGL) -> None:
    _restack(gl, on_top=True)


@immediate("void winpush(void)")
def winpush(gl: IrisGL) -> None:
    _restack(gl, on_top=False)


@immediate("long windepth(long window)")
def windepth(gl: IrisGL, identifier: int) -> int:
    windows = gl.station.screen.windows
    return len(windows) - windows.index(_named(gl, identifier).window)


@immediate("void fullscrn(void)")
def fullscrn(gl: IrisGL) -> None:
    context, screen = gl.context, gl.station.screen.box
    context.canvas = replace(context.window, box=screen, visible=screen, obscured=False, in_host={})
    context.cover(screen)


@immediate("void endfullscrn(void)")
def endfullscrn(gl: IrisGL) -> None:
    context = gl.context
    context.canvas = context.window
    context.cover(Box(0, 0, context.window.box.width, context.window.box.height))


@immediate("Boolean ismex(void)")
def ismex(gl: IrisGL) -> int:
    return 1


# There is one screen, with no borders, icons, text port or screen saver on it.
accept("void foreground(void)")
accept("void noborder(void)")
accept("long winattach(void)")
accept("void icontitle(const char *name)")
accept("void iconsize(long x, long y)")
accept("long getwscrn(void)")
accept("long scrnselect(long screen)")
accept("long scrnattach(long screen)")
accept("void blanktime(long frames)")
accept("void textinit(void)")
accept("void textport(Screencoord left, Screencoord right, Screencoord bottom, Screencoord top)")
accept("void textcolor(Colorindex colour)")
accept("void pagecolor(Colorindex colour)")
accept("void tpon(void)")
accept("void tpoff(void)")
