"""Where in a network the surprise lies."""

import json
import os
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from . import _native
from ._arguments import Seed, batch_length, seed_of, whole
from ._network import Network, Raw
from ._ranking import Ranking
from ._remarks import remark
from ._settings import Run

NodeFunction = Callable[[Any], Any]

_SHOWN = 20


def _values(run: Run, function: NodeFunction, raw: Raw) -> list[float]:
    """The function's value for each node of one graph, with NaN for undefined."""
    graph = run.given.build(raw)
    found = function(graph)
    if isinstance(found, Mapping) or hasattr(found, "to_dict"):
        by_label = found if isinstance(found, Mapping) else found.to_dict()
        found = [by_label.get(label) for label in run.labels]
    try:
        values = np.array([np.nan if value is None else value for value in found], float)
    except (TypeError, ValueError):
        raise TypeError(
            "the function must return a number for each node, as {node: value} or in the "
            "nodes' order"
        ) from None
    # A matrix keeps its shape when only its largest component is used.
    if run.given.kept is not None and len(values) > len(run.labels):
        values = values[run.given.kept]
    return list(values.ravel().tolist())


def _ranking(run: Run, counts: _native.Counts, alpha: float, top: int, of_pairs: bool) -> Ranking:
    """The judged counts, with the user's labels for the names."""
    text, shown, figure = counts.assess(alpha, whole("top", top, 0, bits=32), _SHOWN)
    document = json.loads(text)
    remark(document["notes"], document["warnings"])
    labels = dict(zip(run.given.network.nodes, run.labels, strict=True))
    for row in document["results"]:
        if of_pairs:
            row["pair"] = tuple(labels[name] for name in row["pair"])
        else:
            row["node"] = labels[row["node"]]
    return Ranking(document, shown, figure, Network(counts.backbone(alpha)) if of_pairs else None)


def _count(survey: _native.Survey, n: int | None, alpha: float) -> int:
    if not 0 < alpha < 1:
        raise ValueError(f"alpha must lie between 0 and 1, not {alpha}")
    return survey.default_samples() if n is None else whole("n", n, 1, bits=30)


def nodes(
    graph: Any,
    stat: str | NodeFunction = "clustering",
    model: str = "config",
    n: int | None = None,
    seed: Seed = None,
    *,
    alpha: float = 0.05,
    top: int = 500_000,
    **settings: Any,
) -> Ranking:
    """Ask of each node whether its value is surprising, at the false discovery rate `alpha`.

    Args:
        graph: Any graph that the package takes.
        stat: clustering, triangles, degree, core-number, neighbor-degree, betweenness, a
            centrality, strength or weighted-clustering. Or a function of a graph of the kind given,
            which returns {node: value} or the values in the nodes' order.
        model: One of `models()`.
        n: How many samples to draw. The default is what the correction needs, as far as the
            network's size allows.
        seed: As in `test`.
        alpha: The share of the significant nodes that may be so by chance.
        top: How many of the most surprising to list.
        **settings: As in `test`: method, sweeps, threads, the model's options, and the arguments
            that say how to read the graph.
    """
    run = Run.of(graph, model, [stat] if isinstance(stat, str) else [], settings)
    native = run.native
    if isinstance(stat, str):
        survey = _native.Survey.of_nodes(native, run.spec(model), stat)
        count = _count(survey, n, alpha)
        return _ranking(run, survey.tally(seed_of(seed), count, run.threads), alpha, top, False)

    name = getattr(stat, "__name__", "function").strip("<>")
    survey = _native.Survey.of_values(
        native, run.spec(model), name, _values(run, stat, native.raw())
    )
    count, chosen_seed = _count(survey, n, alpha), seed_of(seed)
    length = (run.threads or os.cpu_count() or 1) * batch_length(run.given.size)
    counts = survey.with_values(None, (chosen_seed, count), 0, [])
    for first in range(0, count, length):
        samples = survey.samples(chosen_seed, first, min(count, first + length), run.threads)
        values = [_values(run, stat, raw) for raw, _ in samples]
        counts = survey.with_values(counts, (chosen_seed, count), first, values)
    return _ranking(run, counts, alpha, top, False)


def pairs(
    graph: Any,
    model: str = "config",
    n: int | None = None,
    seed: Seed = None,
    *,
    side: str | None = None,
    alpha: float = 0.05,
    top: int = 500_000,
    **settings: Any,
) -> Ranking:
    """Ask of each two nodes whether they share surprisingly many or few neighbours.

    Of a two-mode network, `side` picks "rows", the default, or "columns". The other arguments are
    those of `nodes`.
    """
    run = Run.of(graph, model, [], settings)
    survey = _native.Survey.of_pairs(run.native, run.spec(model), side)
    count = _count(survey, n, alpha)
    return _ranking(run, survey.tally(seed_of(seed), count, run.threads), alpha, top, True)
