"""Pop-up menus, drawn in the popup planes and worked by the mouse or by the digit keys."""

import re
from collections import deque
from dataclasses import dataclass, field

from hwsim.commands import Bitmap, Fill
from hwsim.input import Event
from hwsim.memory import Memory
from hwsim.screen.window import Box
from hwsim.state import FragmentOps, Target
from irisgl_compat.constants import GL
from irisgl_compat.library import IrisGL
from irisgl_compat.table import Mistake, entry, immediate
from irisgl_compat.text import default_font

ROW, WIDTH = 20, 200  # of an item, in pixels
MAX_ITEMS = 1000
_PADDING = 10
_FLAG = re.compile(r"%(?:x\s*(-?\d{1,10})|([tFflmn]))")


@dataclass
class Item:
    label: str
    value: int
    function: int = 0  # the program's own name for it: in C, its address
    skips_menu_function: bool = False
    submenu: int = 0
    grey: bool = False


@dataclass
class Menu:
    title: str = ""
    items: list[Item] = field(default_factory=list)
    function: int = 0


class Menus(dict[int, Menu]):
    def __init__(self) -> None:
        super().__init__()
        self.made = 0
        self.to_call: deque[int] = deque()  # the functions of the last choice, in order

    def named(self, number: int) -> Menu:
        if number not in self:
            raise Mistake(f"{number} is not a menu")
        return self[number]


@entry("long newpup(void)")
def newpup(gl: IrisGL) -> int:
    menus = gl.menus
    menus.made += 1
    menus[menus.made] = Menu()
    return menus.made


@entry("long defpup(const char *text, const long arguments[])", variadic=True, nullable=True)
def defpup(gl: IrisGL, text: Memory | None, arguments: Memory | None) -> int:
    number = newpup(gl)
    addtopup(gl, number, text, arguments)
    return number


@immediate("void addtopup(long menu, const char *text, const long arguments[])", variadic=True, nullable=True)
def addtopup(gl: IrisGL, number: int, text: Memory | None, arguments: Memory | None) -> None:
    menu = gl.menus.named(number)
    used = 0
    for part in filter(None, text.string().split("|") if text else ()):
        item, is_item = Item(_FLAG.sub("", part).strip(), len(menu.items) + 1), True
        for value, flag in _FLAG.findall(part):
            argument = 0
            if flag and flag in "Ffmn":
                used += 1
                argument = int(arguments.read("i4", used)[-1]) if arguments else 0
            if value:
                item.value = (int(value) + (1 << 31)) % (1 << 32) - (1 << 31)
            elif flag == "t":
                menu.title, is_item = item.label, False
            elif flag == "F":
                menu.function, is_item = argument, is_item and bool(item.label)
            elif flag == "m":
                item.submenu = argument
            elif flag != "l":
                item.function, item.skips_menu_function = argument, flag == "n"
        if is_item:
            if len(menu.items) >= MAX_ITEMS:
                raise Mistake(f"the menu is full at {MAX_ITEMS} items")
            menu.items.append(item)


@immediate("void setpup(long menu, long item, unsigned long mode)")
def setpup(gl: IrisGL, number: int, item: int, mode: int) -> None:
    items = gl.menus.named(number).items
    if not 1 <= item <= len(items):
        raise Mistake(f"the menu's items are numbered 1 to {len(items)}")
    items[item - 1].grey = bool(mode & GL.PUP_GREY)


@immediate("void freepup(long menu)")
def freepup(gl: IrisGL, number: int) -> None:
    gl.menus.pop(number, None)


@dataclass
class _Posted:
    """A menu on the screen. Row 0 is its title, and row n its nth item."""

    menu: Menu
    left: int
    top: int
    row: int = 0

    @property
    def box(self) -> Box:
        height = ROW * (1 + len(self.menu.items))
        return Box(self.left, self.top - height, WIDTH, height)

    @property
    def item(self) -> Item | None:
        item = self.menu.items[self.row - 1] if 0 < self.row <= len(self.menu.items) else None
        return None if item is None or item.grey else item


class _Dialogue:
    """A menu and the submenus that hang from it, until the user chooses."""

    def __init__(self, gl: IrisGL, menu: Menu, pointer: tuple[int, int]) -> None:
        self.gl = gl
        self.button = "right"  # whose release chooses: the last one pressed
        self.window = gl.context.window
        x, y = self.inside(pointer)
        self.posted = [_Posted(menu, x - WIDTH // 2, y + 3 * ROW // 2, row=1)]
        self.painted: list[Box] = []

    def inside(self, pointer: tuple[int, int]) -> tuple[int, int]:
        return pointer[0] - self.window.box.x, pointer[1] - self.window.box.y

    def point_at(self, level: int, row: int) -> None:
        del self.posted[level + 1 :]
        posted = self.posted[level]
        posted.row = row
        if posted.item and posted.item.submenu in self.gl.menus:
            box = posted.box  # the submenu's first item lies beside this one
            self.posted.append(
                _Posted(self.gl.menus[posted.item.submenu], box.x + box.width, posted.top - ROW * (row - 1))
            )

    def ends_with(self, event: Event, pointer: tuple[int, int]) -> bool:
        if event.kind == "move":
            x, y = self.inside(pointer)
            under = [
                level for level, posted in enumerate(self.posted) if posted.box.clip(Box(x, y, 1, 1)).area
            ]
            if under:
                self.point_at(under[-1], (self.posted[under[-1]].top - 1 - y) // ROW)
            else:
                self.posted[-1].row = 0
        elif event.kind == "down":
            self.button = event.name
        elif event.kind == "key" and event.name in set("123456789"):
            level = len(self.posted) - 1
            self.point_at(level, int(event.name))
            return len(self.posted) == level + 1
        elif event.kind == "key" and event.name == "escape":
            self.posted[-1].row = 0
            return True
        return event.kind == "up" and event.name == self.button

    def paint(self, shown: bool = True) -> None:
        if not self.window.visual.popup:
            return
        station, target, ops = self.gl.station, Target(self.window, "popup"), FragmentOps()
        while self.painted:
            station.submit(Fill(target, ops, self.painted.pop(), GL.PUP_CLEAR))
        for posted in self.posted if shown else ():
            box = posted.box
            self.painted.append(box)
            station.submit(Fill(target, ops, box, GL.PUP_BLACK))
            for row, item in enumerate([Item(posted.menu.title, 0), *posted.menu.items]):
                line = Box(box.x + 1, posted.top - ROW * (row + 1) + 1, box.width - 2, ROW - 1)
                if not line.clip(self.window.visible).area:
                    continue
                dark = row in (0, posted.row) and not item.grey
                if not dark:
                    station.submit(Fill(target, ops, line, GL.PUP_WHITE))
                ink = GL.PUP_WHITE if dark else GL.PUP_COLOR if item.grey else GL.PUP_BLACK
                x = box.x + _PADDING
                for glyph in default_font().spell(item.label + " >" * bool(item.submenu)):
                    station.submit(Bitmap(target, ops, glyph.bits, x + glyph.x, line.y + 5 + glyph.y, ink))
                    x += glyph.advance


@entry("long dopup(long menu)")
def dopup(gl: IrisGL, number: int) -> int:
    """The chosen item's value. The bindings then pass it through each function that pupfunction gives."""
    menus = gl.menus
    menus.to_call.clear()
    menu, devices = menus.named(number), gl.devices
    missed = deque(devices.take_press())
    dialogue = _Dialogue(gl, menu, missed[0][1] if missed else devices.pointer)
    dialogue.paint()
    while True:
        event, pointer = missed.popleft() if missed else (gl.station.wait_for_input(), devices.pointer)
        before = [posted.row for posted in dialogue.posted]
        if event and dialogue.ends_with(event, pointer):
            break
        if before != [posted.row for posted in dialogue.posted]:
            dialogue.paint()
    dialogue.paint(shown=False)
    item = dialogue.posted[-1].item
    if item is None or item.submenu:
        return -1
    # The choice rises through the menus, and each may have functions of its own.
    for posted in reversed(dialogue.posted):
        if through := posted.item:
            functions = through.function, 0 if through.skips_menu_function else posted.menu.function
            menus.to_call.extend(filter(None, functions))
    return item.value


@entry("long pupfunction(void)", private=True)
def pupfunction(gl: IrisGL) -> int:
    return gl.menus.to_call.popleft() if gl.menus.to_call else 0
