"""Notes and warnings, raised as Python warnings."""

import inspect
import warnings
from collections.abc import Iterable


class KgraphNote(UserWarning):
    """Something was dropped, ignored or assumed."""


class KgraphWarning(UserWarning):
    """The results may not mean what you expect."""


def remark(notes: Iterable[str], cautions: Iterable[str] = ()) -> None:
    """Warn at the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for note in notes:
        warnings.warn(note, KgraphNote, stacklevel=level)
    for caution in cautions:
        warnings.warn(caution, KgraphWarning, stacklevel=level)
