"""Where in a network the surprise lies."""

from collections.abc import Iterable, Mapping
from typing import Any

from . import _native
from ._arguments import Seed, sampling_of, whole
from ._attributes import as_text
from ._frames import is_frame
from ._given import Given, naming, read_as_told
from ._job import Function
from ._pair_data import as_file
from ._ranking import Ranking, ranking_of
from ._test import carry_out, split_statistics


def _survey(
    given: Given,
    request: dict[str, Any],
    stat: str | Function | None,
    sampling: tuple[str | None, int | None, Seed],
    assessment: tuple[float | None, int | None],
    settings: dict[str, Any],
) -> _native.Verdicts:
    alpha, top = assessment
    executor = settings.pop("executor", None)
    if executor is not None and settings.get("threads") is None:
        settings["threads"] = 1
    request["assessment"] = {"alpha": alpha, "top": None if top is None else whole("top", top, 0)}
    request["skip_mixing_check"] = not settings.pop("mixing_check", True)
    request["sampling"] = sampling_of(*sampling, settings)
    return carry_out(given, request, *split_statistics(stat), executor)[0]


def _rank(
    graph: Any,
    request: dict[str, Any],
    stat: str | Function | None,
    sampling: tuple[str | None, int | None, Seed],
    assessment: tuple[float | None, int | None],
    settings: dict[str, Any],
) -> Ranking:
    given = read_as_told(graph, settings, sampling[0], split_statistics(stat)[0])
    verdicts = _survey(given, request, stat, sampling, assessment, settings)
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
        **settings: As in `test`: method, sweeps, threads, executor, the model's options, and the
            arguments that say how to read the graph.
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


def _by_name(sets: Any) -> Mapping[Any, Iterable[Any]]:
    """Sets from a dict, from a table of set and member, or from a list of them."""
    if isinstance(sets, Mapping) or (hasattr(sets, "to_dict") and not is_frame(sets)):
        return dict(sets.items())
    if not is_frame(sets):
        return dict(enumerate(sets))
    if len(sets.columns) != 2:
        raise ValueError("a table of sets has two columns: the set, and then its member")
    headings = list(sets.columns)
    if _native.members_come_first(*map(str, headings)):
        headings.reverse()
    grouped: dict[Any, list[Any]] = {}
    for name, member in zip(*(sets[heading].to_list() for heading in headings), strict=True):
        grouped.setdefault(name, []).extend([] if as_text(member) is None else [member])
    return grouped


def _sets_step(sets: Any, given: Given, keys: dict[str, Any]) -> dict[str, Any]:
    """Sets as a part of a request. `keys` gets the user's key for each name."""
    if file := as_file(sets):
        return file
    name_of = naming(given.labels, given.network._native)
    named = []
    for key, members in _by_name(sets).items():
        if isinstance(members, str) or not isinstance(members, Iterable):
            raise TypeError(
                f"each set is a collection of nodes, as in {{'name': [...]}}, not {members!r}"
            )
        keys[str(key)] = key
        named.append((str(key), [name_of(member) for member in members]))
    return {"names": named}


def sets(
    graph: Any,
    sets: Any,
    stat: str | None = None,
    model: str | None = None,
    n: int | None = None,
    seed: Seed = None,
    *,
    to: Any = None,
    alpha: float | None = None,
    top: int | None = None,
    **settings: Any,
) -> Ranking:
    """Ask of each of many sets of nodes whether it lies together, or close to other sets.

    Args:
        graph: Any graph that the package takes.
        sets: {name: nodes}, a DataFrame of set and member, a list of sets, or a path, such as that
            of a GMT file. Members that are no nodes are counted and left out.
        stat: set-component or edges-within for each set, and proximity or separation for each pair.
            The default is set-component, or with `to` proximity.
        model: One of `models()`. The default is shuffle-labels+degree-bins.
        n: How many samples to draw. The default is what the correction needs, if time allows.
        seed: As in `test`.
        to: Further sets, each of which is paired with each of `sets`. Without them, a statistic of
            pairs takes `sets` among themselves.
        alpha: The share of the significant results that may be so by chance. The default is 0.05.
        top: How many of the most surprising to list. The default is 500,000.
        **settings: As in `nodes`.
    """
    given = read_as_told(graph, settings, model)
    keys: dict[str, Any] = {}
    request = {"scope": "sets", "sets": _sets_step(sets, given, keys)}
    if to is not None:
        request["to"] = _sets_step(to, given, keys)
    verdicts = _survey(given, request, stat, (model, n, seed), (alpha, top), settings)
    return ranking_of(verdicts, keys)
