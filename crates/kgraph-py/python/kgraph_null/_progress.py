"""One line on standard error that says how far long work has come."""

import sys
import threading
import time

# Shorter work shows nothing, and a line is rewritten no more often than this.
_PATIENCE_SECONDS = 0.5


class _Line:
    """The line, which each new text overwrites."""

    def __init__(self) -> None:
        self.is_wanted: bool | None = None
        self.width = 0
        self.next_time: float | None = None

    def is_shown(self) -> bool:
        if self.is_wanted is not None:
            return self.is_wanted
        is_terminal = getattr(sys.stderr, "isatty", bool)()
        is_watched = is_terminal or "ipykernel" in sys.modules
        # Several threads would overwrite each other's lines.
        return is_watched and threading.current_thread() is threading.main_thread()

    def show(self, text: str) -> None:
        """Show `text` if it is time to."""
        if not self.is_shown():
            return
        now = time.monotonic()
        if self.next_time is None:
            self.next_time = now + _PATIENCE_SECONDS
        if now >= self.next_time:
            self.next_time = now + _PATIENCE_SECONDS
            print(f"\r{text:{self.width}}", end="", file=sys.stderr, flush=True)
            self.width = len(text)

    def clear(self) -> None:
        """Remove the line, at the end of the work or before a warning."""
        if self.width > 0:
            print(f"\r{'':{self.width}}\r", end="", file=sys.stderr, flush=True)
        self.width = 0
        self.next_time = None


LINE = _Line()


def show_progress(shown: bool | None = True) -> None:
    """Say whether long work shows its progress and the time left on standard error.

    Args:
        shown: None is the default, which shows it in a terminal and in a notebook.
    """
    LINE.is_wanted = shown
