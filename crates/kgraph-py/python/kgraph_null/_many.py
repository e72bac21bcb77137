"""Many networks in one call. Each is converted only when its turn has come."""

import json
import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _native
from ._caller import CALLER, holding_remarks
from ._frames import is_frame
from ._given import READING, Given, resolve
from ._kinds import is_sparse
from ._network import Network
from ._shuffles import holds_attributes
from ._weighing import is_list

Subjects = list[tuple[str | None, Any]]


def _is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


def _is_graph(value: Any) -> bool:
    """Whether it is plainly a whole graph, and so neither an edge nor a row."""
    if isinstance(value, np.ndarray):
        return value.ndim == 2
    if isinstance(value, list | tuple):
        # With two or three items it may be an edge between nodes that are tuples.
        return len(value) > 3 and all(isinstance(item, list | tuple) for item in value)
    is_object = isinstance(value, Network) or holds_attributes(value)
    return is_object or _is_path(value) or is_frame(value) or is_sparse(value)


def _layers(stack: Any) -> list[Any]:
    """As in a file, they lie along the axis that is not as long as the other two, or the first."""
    first, second, third = stack.shape
    axis = 0 if second == third else 2 if first == second else 1 if first == third else 0
    return list(np.moveaxis(stack, axis, 0))


def _subjects(graph: Any, settings: Mapping[str, Any]) -> Subjects | None:
    if isinstance(graph, Mapping):
        return [(str(name), one) for name, one in graph.items()]
    if isinstance(graph, np.ndarray) and graph.ndim == 3:
        return [(None, layer) for layer in _layers(graph)]
    if isinstance(graph, list | tuple) and graph and (_is_graph(graph[0]) or _is_graph(graph[-1])):
        return [(None, one) for one in graph]
    has_levels = is_list(settings.get("density")) or is_list(settings.get("threshold"))
    return [(None, graph)] if has_levels or (_is_path(graph) and os.path.isdir(graph)) else None


class Many:
    """The networks that one argument stands for."""

    def __init__(
        self, subjects: Subjects, reading: dict[str, Any], models: Any, stats: Sequence[str]
    ) -> None:
        def levels(name: str) -> list[float]:
            given = reading.pop(name, None)
            return [] if given is None else np.ravel(given).astype(float).tolist()

        paths = [(name, graph if _is_path(graph) else None) for name, graph in subjects]
        self.native = _native.Members(paths, levels("density"), levels("threshold"), CALLER)
        self._listed = self.native.listed()
        self._graphs = [graph for _, graph in subjects]
        self._arguments = (models, stats, reading)
        # The one that was loaded last.
        self.current: Given

    @classmethod
    def of(
        cls, graph: Any, settings: dict[str, Any], models: Any, stats: Sequence[str]
    ) -> "Many | None":
        """None for one network. Otherwise it takes the keywords on reading out of `settings`."""
        subjects = _subjects(graph, settings)
        if subjects is None:
            return None
        reading = {name: settings.pop(name) for name in READING if name in settings}
        return cls(subjects, reading, models, stats)

    def __len__(self) -> int:
        return len(self._listed)

    @property
    def paths(self) -> list[str]:
        """The files that are read."""
        return [os.path.abspath(path) for _, path, *_ in self._listed if path is not None]

    def load(self, position: int) -> tuple[_native.Network | None, str, str]:
        """A network or else why there is none, and the remarks on reading it as JSON."""
        origin, path, density, threshold = self._listed[position]
        graph = self._graphs[origin] if path is None else path
        models, stats, reading = self._arguments
        with holding_remarks() as remarks:
            try:
                given = resolve(
                    graph, models, stats, density=density, threshold=threshold, **reading
                )
            except (OSError, TypeError, ValueError) as error:
                return None, str(error), json.dumps(remarks)
        self.current = given
        return given.network._native, "", json.dumps(remarks)
