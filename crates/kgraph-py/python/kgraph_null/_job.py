"""All that a process needs in order to measure some of a test's samples."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from threading import Event
from typing import Any

import numpy as np

from . import _native
from ._caller import Caller
from ._given import Given
from ._network import Raw

Function = Callable[[Any], Any]


@dataclass
class Functions:
    """The user's own statistics. Each call gets a graph of its own, so a function may change it."""

    given: Given
    by_name: dict[str, Function]
    are_of_nodes: bool

    def measure(self, name: str, raw: Raw, shuffle: Raw | None) -> list[float | None]:
        """What one of them gives for a sample."""
        found = self.by_name[name](self.given.with_labels(raw, shuffle))
        return self._of_nodes(found) if self.are_of_nodes else self._of_network(name, found)

    def _of_network(self, name: str, value: Any) -> list[float | None]:
        """One number, or None where it is undefined."""
        if value is not None and not isinstance(value, Real | np.bool_):
            kind = type(value).__name__
            raise TypeError(f"the statistic {name!r} must return a number, not {kind}")
        return [None if value is None else float(value)]

    def _of_nodes(self, found: Any) -> list[float | None]:
        """A value for each node, with NaN for undefined."""
        labels, kept = self.given.labels, self.given.kept
        if isinstance(found, Mapping) or hasattr(found, "to_dict"):
            by_label = found if isinstance(found, Mapping) else found.to_dict()
            found = [by_label.get(label) for label in labels]
        try:
            values = np.array([np.nan if value is None else value for value in found], float)
        except (TypeError, ValueError):
            raise TypeError(
                "the function must return a number for each node, as {node: value} or in the "
                "nodes' order"
            ) from None
        # A matrix keeps its shape when only its largest component is used.
        if kept is not None and len(values) > len(labels):
            values = values[kept]
        return list(values.ravel().tolist())


@dataclass
class Job:
    """A plan's request and its number of samples. It can be pickled, and holds the graph once."""

    functions: Functions
    request: str
    count: int

    @cached_property
    def plan(self) -> _native.Plan:
        """Made again once in each process."""
        return _native.Plan(self.functions.given.network._native, self.request, Caller(quiet=True))

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "plan"}


def measure(job: Job, start: int, stop: int, halt: Event | None = None) -> str:
    """The numbers of the samples from `start` to `stop`, as a part to merge, without graphs."""
    return job.plan.measure(start, stop, Caller(job.functions.measure, True, halt))


def measure_piece(
    functions: Functions, request: str, part: int, parts: int, halt: Event | None
) -> str:
    """The same for a share of the samples of one of many networks."""
    caller = Caller(functions.measure, True, halt)
    return _native.piece(functions.given.network._native, request, part, parts, caller)
