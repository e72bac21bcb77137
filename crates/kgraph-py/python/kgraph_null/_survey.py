"""Where in a network the surprise lies."""

from typing import Any

from ._arguments import Seed, sampling_of, whole
from ._given import read_as_told
from ._job import Function
from ._ranking import Ranking, ranking_of
from ._test import carry_out, split_statistics


def _rank(
    graph: Any,
    request: dict[str, Any],
    stat: str | Function | None,
    sampling: tuple[str | None, int | None, Seed],
    assessment: tuple[float | None, int | None],
    settings: dict[str, Any],
) -> Ranking:
    names, functions = split_statistics(stat)
    given = read_as_told(graph, settings, sampling[0], names)
    alpha, top = assessment
    request["assessment"] = {"alpha": alpha, "top": None if top is None else whole("top", top, 0)}
    request["skip_mixing_check"] = not settings.pop("mixing_check", True)
    request["sampling"] = sampling_of(*sampling, settings)
    verdicts, _ = carry_out(given, request, names, functions)
    return ranking_of(verdicts, dict(zip(given.network.nodes, given.labels, strict=True)))


def nodes(
    graph: Any,
    stat: str | Function | None = None,
    model: str | None = None,
    n: int | None = None,
    seed: Seed = None,
    *,
    alpha: float | None = None,
    top: int | None = None,
    **settings: Any,
) -> Ranking:
    """Ask of each node whether its value is surprising, at the false discovery rate `alpha`.

    Args:
        graph: Any graph that the package takes.
        stat: clustering (the default), triangles, degree, core-number, neighbor-degree,
            betweenness, a centrality, strength or weighted-clustering. Or a function of a graph of
            the kind given, which returns {node: value} or the values in the nodes' order.
        model: One of `models()`. The default is config.
        n: How many samples to draw. The default is what the correction needs, as far as the
            network's size allows.
        seed: As in `test`.
        alpha: The share of the significant nodes that may be so by chance. The default is 0.05.
        top: How many of the most surprising to list. The default is 500,000.
        **settings: As in `test`: method, sweeps, threads, the model's options, and the arguments
            that say how to read the graph.
    """
    return _rank(graph, {"scope": "nodes"}, stat, (model, n, seed), (alpha, top), settings)


def pairs(
    graph: Any,
    model: str | None = None,
    n: int | None = None,
    seed: Seed = None,
    *,
    side: str | None = None,
    alpha: float | None = None,
    top: int | None = None,
    **settings: Any,
) -> Ranking:
    """Ask of each two nodes whether they share surprisingly many or few neighbours.

    Of a two-mode network, `side` picks "rows", the default, or "columns". The other arguments are
    those of `nodes`.
    """
    request = {"scope": "pairs", "side": side}
    return _rank(graph, request, None, (model, n, seed), (alpha, top), settings)
