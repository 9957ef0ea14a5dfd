"""Ends a child's program when it runs too long or crashes, while its picture can still be saved."""

import ctypes
import os
import signal
import time
import traceback
from collections.abc import Callable
from os import _exit  # the real one, which a script's runner replaces
from types import FrameType
from typing import NoReturn

from hwsim.errors import Stop
from irixfb import session as session_module
from irixfb.session import Session

_TICK = 0.1
_PATIENCE = 1.5  # seconds for a call to return, for the program to unwind, or for the process to leave
_CRASHES = ("SIGSEGV", "SIGBUS", "SIGILL", "SIGFPE", "SIGABRT")


class Watchdog:
    def __init__(self, session: Session, timeout: float | None, abandon: Callable[[Stop], NoReturn]) -> None:
        self.session, self.timeout, self.abandon = session, timeout, abandon
        self.parent = os.getppid()
        self.clock = time.monotonic  # the real one, before a runner replaces it
        self.started = self.active = self.clock()
        self.progress = 0.0
        self.verdict: Stop | None = None
        self.watching = True
        self.leave_by: float | None = None

    def start(self) -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C is the parent's to report
        if os.name != "posix":
            return  # the parent still enforces the timeout
        signal.signal(signal.SIGALRM, self._tick)
        signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK)
        # Python's own handlers run too late for these, so the C library calls ours. It never returns.
        self._on_crash = ctypes.CFUNCTYPE(None, ctypes.c_int)(self._crashed)
        for name in _CRASHES:
            ctypes.CDLL(None).signal(int(getattr(signal, name)), self._on_crash)

    def stand_down(self) -> None:
        self.watching = False

    def dismiss(self) -> None:
        """The record is safe. The interpreter may tidy up, but not for long."""
        self.watching = False
        if os.name == "posix":
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_REAL, _PATIENCE)

    def _tick(self, number: int, frame: FrameType | None) -> None:
        if os.getppid() != self.parent:
            _exit(1)
        now, session = self.clock(), self.session
        in_call = any(
            caller.f_code.co_filename == session_module.__file__ for caller, _ in traceback.walk_stack(frame)
        )
        if session.calls_made != self.progress:
            self.progress, self.active = session.calls_made, now
        if not self.watching or self.timeout is None or now < self.started + self.timeout:
            return
        if not self.verdict:
            self.verdict = session.stop = self._timed_out(now - self.active < min(self.timeout / 2, 5))
        if now > self.started + self.timeout + _PATIENCE:
            self.abandon(self.verdict)
        if not in_call and not session.refusals:  # a call is left to finish, so that the record adds up
            session.check()

    def _timed_out(self, drawing: bool) -> Stop:
        limit = f"the timeout of {self.timeout:g} real seconds"
        if drawing:
            return Stop("limit", limit)
        where = self.session.locate()
        why = f"{where}{': ' * bool(where)}an endless loop or a long computation reached {limit}"
        return Stop("error", self.session.with_last_call(why))

    def _crashed(self, number: int) -> None:
        if not self.watching:
            _exit(1)
        if self.timeout is not None and self.clock() > self.started + self.timeout:
            self.abandon(self._timed_out(False))
        where = self.session.locate()
        why = f"{where}{': ' * bool(where)}the program crashed ({signal.strsignal(number)})"
        self.abandon(Stop("error", self.session.with_last_call(why)))
