"""All that a process needs in order to measure some of a test's samples."""

import os
from collections.abc import Callable
from concurrent.futures import CancelledError
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np

from . import _native
from ._arguments import batch_length
from ._given import Given
from ._network import Raw

Function = Callable[[Any], Any]


def evaluate(name: str, function: Function, graph: Any) -> float | None:
    """A user's statistic as a float, or None where it is undefined."""
    value = function(graph)
    if value is not None and not isinstance(value, Real | np.bool_):
        raise TypeError(f"the statistic {name!r} must return a number, not {type(value).__name__}")
    return None if value is None else float(value)


@dataclass
class Job:
    """It can be pickled, and holds the graph once."""

    given: Given
    models: tuple[list[str], str | None, dict[str, str]]
    statistics: list[str]
    # Each with its value for the observed graph.
    functions: dict[str, tuple[Function, float | None]]
    mixing_check: bool
    seed: int
    count: int
    threads: int

    @cached_property
    def experiment(self) -> _native.Experiment:
        """Built once in each process."""
        native = self.given.network._native
        return _native.Experiment(native, self.models, self.statistics, self.mixing_check)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "experiment"}


def measure(job: Job, start: int, stop: int, halt: _native.Halt | None = None) -> list[str]:
    """The numbers of the samples from `start` to `stop`, as parts to merge, without graphs."""

    def value(name: str, function: Function, raw: Raw) -> float | None:
        if halt is not None and halt.is_set():
            raise CancelledError
        # Each call gets a graph of its own, so a function may change it.
        return evaluate(name, function, job.given.build(raw))

    cores = job.threads or os.cpu_count() or 1
    length = cores * batch_length(job.given.size) if job.functions else stop - start
    parts = []
    for first in range(start, stop, length):
        indices = (first, min(stop, first + length))
        part, samples = job.experiment.measure(
            job.seed, job.count, indices, job.threads, bool(job.functions), halt
        )
        for name, (function, observed) in job.functions.items():
            values = [[value(name, function, raw) for raw, _ in of_model] for of_model in samples]
            part = _native.add_statistic(part, name, observed, values)
        parts.append(part)
    return parts
