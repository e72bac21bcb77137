"""Communities, centralities and the evidence on a run length."""

import html
import json
from collections.abc import Iterable, Sequence
from typing import Any

from ._arguments import Seed, listed, sampling_of, whole
from ._given import read_as_told, resolve


def centrality(graph: Any, stat: str = "pagerank", **reading: Any) -> dict[Any, float]:
    """Each node's pagerank[:DAMPING], katz[:A], eigenvector, authority, hub or betweenness.

    `reading` are the arguments of `test` that say how to read the graph, such as `weight`.
    """
    given = resolve(graph, **reading)
    return given.by_node(score for [score] in given.ask({"centralities": [stat]}))


def communities(
    graph: Any,
    model: str | None = None,
    n: int | None = None,
    seed: Seed = None,
    *,
    algorithm: str = "louvain",
    counts: int | Iterable[int] | None = None,
    compare: str | None = None,
    **settings: Any,
) -> dict[str, Any]:
    """Find communities by modularity, as `kgraph communities --json` does.

    Args:
        graph: Any graph that the package takes. Its direction is ignored.
        model: The expected edges are the mean of its samples. Without one they are k·k'/2m.
        n: How many samples to draw. The default is 200.
        seed: As in `test`.
        algorithm: "louvain", or "spectral" for the search of Ring et al. (2020).
        counts: The numbers of communities for the spectral search, by default around Louvain's.
        compare: A node attribute to compare the communities with.
        **settings: As in `test`: method, sweeps, threads, the model's options, and the arguments
            that say how to read the graph.
    """
    given = read_as_told(graph, settings)
    wanted = [] if counts is None else counts if isinstance(counts, Iterable) else [counts]
    request = {
        "sampling": sampling_of(model, n, seed, settings),
        "algorithm": algorithm,
        "counts": [[whole("each of counts", count, 1, bits=32)] * 2 for count in wanted],
        "compare": compare,
    }
    found = given.ask({"communities": request})
    return {**found, "labels": given.by_node(found["labels"])}


class Diagnosis:
    """The result of `diagnose`. It prints as a table, and a notebook shows its traces.

    `diagnosis["recommended_sweeps"]` is one entry of `to_dict()`.
    """

    def __init__(self, document: str, text: str, figures: list[str]) -> None:
        self._document = document
        self._text = text
        self._figures = figures

    def to_dict(self) -> dict[str, Any]:
        """Everything, as `kgraph diagnose --json` prints it for one model."""
        return dict(json.loads(self._document))

    def __getitem__(self, key: str) -> Any:
        return self.to_dict()[key]

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_html_(self) -> str:
        return f"{''.join(self._figures)}<pre>{html.escape(repr(self))}</pre>"


def diagnose(
    graph: Any,
    model: str = "config",
    stats: str | Sequence[str] | None = None,
    seed: Seed = None,
    *,
    points: int | None = None,
    **settings: Any,
) -> Diagnosis:
    """Check whether a model's chain runs long enough, from four long chains.

    Each trace has `points` values, by default 400, about ten to a run length. The other arguments
    are those of `test`, but `stats` must be built in.
    """
    given = read_as_told(graph, settings, model, listed(stats))
    request = {
        "sampling": sampling_of(model, None, seed, settings),
        "statistics": listed(stats),
        "points": None if points is None else whole("points", points, 20, bits=20),
    }
    found, text, figures = given.ask({"diagnose": request})
    if len(found) > 1:
        raise ValueError("`diagnose` takes one model at a time")
    return Diagnosis(json.dumps(found[0]), text, figures)
