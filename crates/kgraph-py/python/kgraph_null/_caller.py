"""What the native module calls back: remarks, progress, a check for stopping, and functions."""

import inspect
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from threading import Event
from typing import Any

from ._progress import LINE


class KgraphNote(UserWarning):
    """Something was dropped, ignored or assumed. `code` says what kind of note it is."""

    code = ""


class KgraphWarning(UserWarning):
    """The results may not mean what you expect. `code` says what kind of warning it is."""

    code = ""


_HELD: ContextVar[list[dict[str, str]] | None] = ContextVar("held", default=None)


@contextmanager
def holding_remarks() -> Iterator[list[dict[str, str]]]:
    """Collect the remarks in a list, for when they are about one of many networks."""
    held: list[dict[str, str]] = []
    token = _HELD.set(held)
    try:
        yield held
    finally:
        _HELD.reset(token)


def remark(code: str, message: str, severity: str = "note") -> None:
    """Warn at the first caller outside this package."""
    if (held := _HELD.get()) is not None:
        held.append({"code": code, "severity": severity, "message": message})
        return
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warning = KgraphNote(message) if severity == "note" else KgraphWarning(message)
    warning.code = code
    warnings.warn(warning, stacklevel=level)


@dataclass
class Caller:
    """The host of a request."""

    # Takes the name of one of the user's functions, a graph's bytes, and those of any shuffle.
    measure: Callable[[str, Any, Any], list[float | None]] | None = None
    # For work whose remarks the user has heard already.
    quiet: bool = False
    # Stops work in another thread, which signals do not reach.
    halt: Event | None = None

    def hear(self, code: str, severity: str, message: str) -> None:
        """Pass a remark on to the user."""
        if not self.quiet:
            LINE.clear()
            remark(code, message, severity)

    def show(self, progress: str) -> None:
        """Show how far the work has come. An empty text says that it has ended."""
        if self.quiet:
            return
        if progress:
            LINE.show(progress)
        else:
            LINE.clear()

    def check(self) -> None:
        """Raise if the work is to stop."""
        if self.halt is not None and self.halt.is_set():
            raise CancelledError("the work was stopped")


CALLER = Caller()
