"""Mends what the compilers of the period accepted and Clang refuses.

The work is done on preprocessed text, guided by Clang's own errors, and keeps every line where it was. A
program that compiles is never touched, except to be given the prototypes that it lacks.
"""

import os
import re
from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from typing import NamedTuple

_MARKER = re.compile(r'^# (\d+) "(.*)"((?: \d)*)$', re.MULTILINE)
_OPAQUE = re.compile(r"""^#.*$|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""", re.MULTILINE)
_CALL = re.compile(r"\b([A-Za-z_]\w*)\s*\(")
_BODY = re.compile(r"\s*(\{|(?!__attribute|__asm)[A-Za-z_])")  # or a K&R parameter's declaration
_NOT_A_FUNCTION = re.compile(r"if|else|do|for|while|switch|case|return|sizeof|(__)?(attribute|asm|typeof)_*")
_DIAGNOSTIC = re.compile(r"^.*?:(\d+):(\d+): (error|note): (.*)$", re.MULTILINE)
_CLASH = re.compile(
    r"(conflicting types for|redefinition of(?: enumerator)?|(?:non-)?static declaration of) '(\w+)'"
    r"|typedef redefinition"
)
_STRAY = re.compile(
    rb"""(/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\xc2?\xa0|\x1a""", re.DOTALL
)
_NAME = re.compile(r"\w+")

Edit = tuple[int, int, str]  # from, to, and the text that goes there


def without_strays(data: bytes) -> bytes:
    """No-break spaces come with code from a web page, and a closing Ctrl-Z with code from DOS."""
    return _STRAY.sub(lambda match: match[1] or b" ", data)


class Definition(NamedTuple):
    start: int  # of the whole declaration
    name: int
    close: int  # the parenthesis after the parameters
    static: bool


class Source:
    """One preprocessed file. `code` is the same text with its literals and line markers blanked."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.code = _OPAQUE.sub(lambda match: " " * len(match[0]), text)
        markers = list(_MARKER.finditer(text))
        ends = [marker.start() for marker in markers[1:]] + [len(text)]
        spans = [(marker.end(), end, "3" in marker[3]) for marker, end in zip(markers, ends, strict=False)]
        self.headers = [(start, end) for start, end, system in spans if system]
        self.own = [(start, end) for start, end, system in spans if not system]

    def in_header(self, position: int) -> bool:
        return any(start <= position < end for start, end in self.headers)

    def calls(self, spans: list[tuple[int, int]]) -> Iterator[re.Match[str]]:
        for start, end in spans:
            yield from _CALL.finditer(self.code, start, end)

    def closing(self, position: int) -> int:
        """The parenthesis that closes the one which `position` is inside."""
        depth = 0
        for match in re.compile(r"[()]").finditer(self.code, position):
            depth += 1 if match[0] == "(" else -1
            if depth < 0:
                return match.start()
        return len(self.code)

    def opening(self, position: int) -> int:
        depth = 0
        while position > 0 and depth >= 0:
            position -= 1
            depth += {")": 1, "(": -1}.get(self.code[position], 0)
        return position

    @cached_property
    def definitions(self) -> dict[str, Definition]:
        """The functions that the program defines here, in order."""
        found = {}
        for call in self.calls(self.own):
            close = self.closing(call.end())
            if _BODY.match(self.code, close + 1) and not _NOT_A_FUNCTION.fullmatch(call[1]):
                start = max(self.code.rfind(mark, 0, call.start()) for mark in ";}") + 1
                specifiers = self.code[start : call.start()]
                start += len(specifiers) - len(specifiers.lstrip())
                found[call[1]] = Definition(start, call.start(), close, "static" in specifiers.split())
        return found

    def place(self, position: int) -> str:
        """The file and line that the text at `position` came from."""
        *_, marker = _MARKER.finditer(self.text, 0, position)
        line = int(marker[1]) + self.text.count("\n", marker.end() + 1, position)
        return f"{os.path.basename(marker[2])}:{line}"

    def edited(self, edits: Collection[Edit]) -> "Source":
        pieces, reached = [], 0
        for start, end, text in sorted(edits):
            if start >= reached:  # one that overlaps another waits for the next round
                pieces += [self.text[reached:start], text, "\n" * self.text.count("\n", start, end)]
                reached = end
        return Source("".join(pieces) + self.text[reached:])

    def declaring(self, declarations: Collection[str]) -> "Source":
        """The same file, as if it began by including a header with these lines."""
        first, _, rest = self.text.partition("\n")
        return Source("\n".join([first, '# 1 "<library>" 3', *declarations, first, rest]))


def with_prototypes(
    source: Source, prototype: Callable[[str], str | None], defined: Collection[str]
) -> Source:
    """Declare the library calls that have no header in sight, or their floats would arrive as doubles."""
    called = {call[1] for call in source.calls(source.own)}
    called -= {call[1] for call in source.calls(source.headers)} | {*defined, *source.definitions}
    lacking = list(filter(None, map(prototype, sorted(called))))
    return source.declaring(lacking) if lacking else source


class Mender:
    """One round of repairs. `defined` names the functions that the program's files export."""

    def __init__(self, source: Source, defined: Collection[str], is_graphics: Callable[[str], bool]) -> None:
        self.source, self.is_graphics = source, is_graphics
        self.defined = {*defined, *source.definitions}
        self.edits: set[Edit] = set()
        self.lacking: set[str] = set()  # declarations
        self.warnings: list[str] = []

    def mend(self, diagnostics: str) -> Source | None:
        """The text with the errors that we know mended, or None if there were none of those."""
        starts = [0, 0] + [match.end() for match in re.finditer("\n", self.source.text)]
        found = [
            (starts[int(line)] + int(column) - 1, kind, message)
            for line, column, kind, message in _DIAGNOSTIC.findall(diagnostics)
            if int(line) < len(starts)
        ]
        for (at, kind, message), after in zip(found, [*found[1:], (0, "", "")], strict=False):
            if kind == "error":
                self._error(at, message, after[0] if after[1] == "note" else at)
        mended = self.source.edited(self.edits)
        if self.lacking:
            mended = mended.declaring(sorted(self.lacking))
        return mended if mended.text != self.source.text else None

    def _error(self, at: int, message: str, earlier: int) -> None:
        code = self.source.code
        if _CLASH.match(message) and (name := _NAME.match(code, at)):
            self._clash(name[0], at, earlier)
        elif re.match("too (few|many) arguments to function call", message):
            self._arguments(at, message, earlier)
        elif missing := re.match(r"(?:use of undeclared identifier|unknown type name) '(\w+)'", message):
            if missing[1] in self.source.definitions:
                self._declare_early(missing[1], at)
            elif self.is_graphics(missing[1]):
                self.lacking.add(f"int {missing[1]}();")
            elif re.fullmatch(r"PFNGL\w+PROC", missing[1]):  # of a call that is not modelled
                self.lacking.add(f"typedef int (*{missing[1]})();")
            elif missing[1].startswith("GLEW_"):  # an extension that we do not have
                self.lacking.add(f"enum {{ {missing[1]} }};")
        elif "lvalue casts" in message and (cast := re.compile(r"\(([\w\s]+\*+) *\) *(\w+)").match(code, at)):
            self.edits.add((at, cast.end(), f"(*({cast[1]} *)&{cast[2]})"))

    def _clash(self, name: str, at: int, earlier: int) -> None:
        source = self.source
        ours = [position for position in (at, earlier) if not source.in_header(position)]
        if len(ours) == 2:
            self._declare_early(name, earlier)
        elif ours and name not in self.defined and _CALL.match(source.code, ours[0]):
            # The likes of `char *malloc();`. The header knows better.
            self.edits.add((ours[0], ours[0] + len(name), f"__unused_{name}_{ours[0]}"))
        elif ours:
            self._hide(name)

    def _hide(self, name: str) -> None:
        """The program has its own use for a library's name."""
        for start, end in self.source.headers:
            for match in re.compile(rf"\b{name}\b").finditer(self.source.code, start, end):
                self.edits.add((*match.span(), f"__library_{name}"))

    def _declare_early(self, name: str, use: int) -> None:
        """A function was taken for `extern int` before its definition said otherwise."""
        source = self.source
        later = source.definitions.get(name)
        if not later or later.name <= use:
            return
        enclosing = [other for other in source.definitions.values() if other.start <= use]
        declared = re.compile(r"\w+\s*\(\s*\)\s*[;,]").match(source.code, use)
        outside = source.code.count("{", 0, use) == source.code.count("}", 0, use)
        if outside and declared:  # `int f();` and then `static void f() {`
            self.edits.add((use, use + len(name), f"__unused_{name}_{use}"))
            self.edits.add((source.code.index(";", use) + 1,) * 2 + (self._declaration(later),))
        elif enclosing and not outside:
            self.edits.add((enclosing[-1].start, enclosing[-1].start, self._declaration(later)))

    def _declaration(self, function: Definition) -> str:
        code = self.source.code
        head, _, parameters = code[function.start : function.close].partition("(")
        if re.fullmatch(r"\s*\w+\s*(,\s*\w+\s*)*", parameters):  # K&R's list of names
            parameters = ""
        return " ".join(f"{head}({parameters}); ".split("\n"))

    def _arguments(self, at: int, message: str, declaration: int) -> None:
        source = self.source
        callee = re.search(r"(\w+)\s*$", source.code[max(source.opening(at) - 200, 0) : source.opening(at)])
        function = callee[1] if callee else "a function"
        if function in self.defined and source.in_header(declaration):
            self._hide(function)
            return
        before = len(source.code[:at].rstrip()) - 1
        first = source.code[before] == "(" and not source.text[before + 1 : at].strip()
        if "too few" in message:
            counts = re.search(r"(\d+), have (\d+)", message)
            zeros = ["0"] * (int(counts[1]) - int(counts[2]) if counts else 1)
            self.edits.add((at, at, ",".join(zeros if first else ["", *zeros])))
            self.warnings.append(f"{source.place(at)}: {function} has too few arguments; the rest are 0")
        else:
            self.edits.add((at if first else before, source.closing(at), ""))
            self.warnings.append(
                f"{source.place(at)}: {function} has too many arguments; the rest are dropped"
            )
