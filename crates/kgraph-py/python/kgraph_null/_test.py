"""Testing a network against null models."""

import json
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import Any

import numpy as np

from . import _native
from ._arguments import Seed, as_json, sampling_of
from ._attributes import Attributes
from ._caller import Caller
from ._comparison import Comparison
from ._executors import spread, spread_many
from ._given import Given, read_as_told
from ._job import Function, Functions, Job
from ._many import Many
from ._result import Result
from ._weighing import Weight

Statistic = str | Function | Mapping[str, Function]
Statistics = Statistic | Sequence[Statistic]


def split_statistics(stats: Statistics | None) -> tuple[list[str], dict[str, Function]]:
    """The built-in names, and the functions under distinct names."""
    names: list[str] = []
    functions: dict[str, Function] = {}
    if stats is None:
        return names, functions
    for stat in stats if isinstance(stats, Sequence) and not isinstance(stats, str) else [stats]:
        if isinstance(stat, str):
            names.append(stat)
            continue
        default_name = getattr(stat, "__name__", "function").strip("<>")
        for name, function in stat.items() if isinstance(stat, Mapping) else [(default_name, stat)]:
            if not callable(function):
                raise TypeError(f"a statistic is a name or a function of a graph, not {function!r}")
            functions[f"{name}-{len(functions) + 1}" if name in functions else name] = function
    # A function such as networkx.transitivity may stand beside the built-in of its name.
    return names, {f"{name}()" if name in names else name: f for name, f in functions.items()}


def _asking(names: list[str], functions: dict[str, Function]) -> dict[str, Any]:
    return {"statistics": names, "own_statistics": [{"name": name} for name in functions]}


def _compare(many: Many, request: str, functions: dict[str, Function], executor: Any) -> str:
    """The results for many networks, as JSON."""
    if executor is not None:
        return spread_many(executor, many, request, functions)
    # With functions, the networks are tested one by one, so the current one is the one measured.
    caller = Caller(lambda *sample: Functions(many.current, functions, False).measure(*sample))
    return many.native.test(request, many.load, caller)


def _call(
    graph: str, settings: dict[str, Any], objects: list[str], functions: Iterable[str]
) -> str:
    """The call that gives the same results again. `objects` are arguments too large to show."""
    words = [f"{name}={value!r}" for name, value in settings.items() if value is not None]
    words += [f"{name}={name}" for name in objects]
    call = f"kgraph_null.test({graph}, {', '.join(words)})"
    if names := ", ".join(functions):
        call += f"\n# with these functions among the stats: {names}"
    return call


def carry_out(
    given: Given,
    request: dict[str, Any],
    names: list[str],
    functions: dict[str, Function],
    executor: Any = None,
) -> tuple[_native.Verdicts, dict[str, Any]]:
    """The verdicts of a test, and its request with the defaults filled in."""
    request |= _asking(names, functions)
    own = Functions(given, functions, request.get("scope") == "nodes")
    caller = Caller(own.measure)
    plan = _native.Plan(given.network._native, as_json(request), caller)
    planned = json.loads(plan.request())
    if executor is None:
        return plan.run(caller), planned
    job = Job(own, plan.request(), planned["sampling"]["samples"])
    # Threads of this process can share the plan that is there.
    job.plan = plan
    return plan.assess(spread(executor, job), caller), planned


def test(
    graph: Any,
    model: str | Sequence[str] | None = None,
    stats: Statistics | None = None,
    n: int | None = None,
    seed: Seed = None,
    *,
    method: str | None = None,
    sweeps: int | None = None,
    alpha: float | None = None,
    mixing_check: bool = True,
    thorough: bool = False,
    threads: int | None = None,
    executor: Any = None,
    directed: bool | None = None,
    largest_component: bool = False,
    attributes: Attributes | None = None,
    biadjacency: bool = False,
    weight: Weight = None,
    threshold: float | Sequence[float] | None = None,
    density: float | Sequence[float] | None = None,
    set: Iterable[Any] | None = None,
    distances: Any = None,
    coordinates: Any = None,
    fixed_pairs: Any = None,
    to: Iterable[Any] | None = None,
    second: Any = None,
    absolute: bool = False,
    weights_are_lengths: bool = False,
    **options: Any,
) -> Any:
    """Ask whether statistics of a network are surprising under null models.

    It gives a `Result`, or for many networks a `Comparison`.

    Args:
        graph: Any graph that the package takes. Many are a list of them, a dict by name, a 3-D
            array or a folder.
        model: One or more of `models()`. A name may set options for its model alone, as
            "nest+depth=3" does. The default is those that suit the graph.
        stats: Names from `statistics()`, functions of a graph, or {name: function}. A function
            gets a graph of the kind given, with no edge data but the weights that `weight`
            chose, and returns a number or None. Under shuffle-labels, it must read the labels
            from that graph.
        n: Samples for each model. The default is 1000, or 200 above 10,000 edges. It is more for
            many quick statistics, and fewer for slow ones.
        seed: The same seed gives the same results on any threads or executor, and in the command.
            A NumPy generator gives the seed.
        method: Another algorithm, for those of the models that have it.
        sweeps: The run length, in proposals per edge. The default is chosen for the graph.
        alpha: The level at which a corrected p-value is significant. The default is 0.05.
        mixing_check: Compare the samples with much longer runs, and warn if they differ.
        thorough: Take the default models and statistics from the longer lists of `report`.
        threads: How many threads to use. The default is all cores, or one for each executor task.
        executor: A Dask client or a concurrent.futures executor to spread the samples over.
        directed: Overrides the graph. Arrays, tables and lists are undirected unless it is True.
        largest_component: Use the largest connected component alone.
        attributes: More node attributes, as {name: {node: value}}, or a DataFrame that has the
            nodes as its index or in a column such as "id".
        biadjacency: The graph is a matrix whose rows and columns are different nodes.
        weight: The edge attribute or column of the weights, as in NetworkX; "weight" also takes a
            matrix's cells. A model or statistic that needs weights implies it.
        threshold: Keep only the edges that weigh at least this much.
        density: Keep only the heaviest edges, until this share of the pairs are joined.
            A list of thresholds or densities makes a network of each.
        set: The nodes that edges-within, set-component, proximity and separation are about.
        distances: For +lengths: a matrix, as an array, a DataFrame or a path.
        coordinates: In its place: names of attributes, as "x,y" or "lon,lat", or {node: point},
            or an array with a row for each node.
        fixed_pairs: For +fixed: pairs of nodes, or a path. The default is a matrix's NaN cells.
        to: The nodes that proximity and separation measure distances to.
        second: Another graph on the same nodes, for edge-correlation.
        absolute: Thin by the size of the weights, so that strong negative edges stay.
        weights_are_lengths: The weights are distances, so a light edge is a close tie.
        **options: The models' own options, such as depth=2, and those of every model:
            bipartite=True, sides=ATTR, one_mode=True and hub=False.

    Raises:
        ValueError: If a model, statistic or setting does not suit the graph.
    """
    names, functions = split_statistics(stats)
    if (model is not None and not model) or (stats is not None and not names and not functions):
        raise ValueError("a test needs at least one model and one statistic")
    options |= {"method": method, "sweeps": sweeps, "directed": directed, "weight": weight}
    options |= {"largest_component": largest_component or None, "biadjacency": biadjacency or None}
    for name, levels in {"threshold": threshold, "density": density}.items():
        options[name] = None if levels is None else np.asarray(levels).tolist()
    options |= {"absolute": absolute or None, "weights_are_lengths": weights_are_lengths or None}
    for name, nodes in {"set": set, "to": to}.items():
        options[name] = nodes if nodes is None or isinstance(nodes, str) else list(nodes)
    repeated = dict(options)
    pair_data = {"distances": distances, "coordinates": coordinates, "fixed_pairs": fixed_pairs}
    pair_data["second"] = second
    repeated |= {name: value for name, value in pair_data.items() if isinstance(value, str)}
    options |= pair_data | {"attributes": attributes}
    options["threads"] = 1 if threads is None and executor is not None else threads
    objects = [name for name in pair_data if pair_data[name] is not None and name not in repeated]
    networks = Many.of(graph, options, model, names) or read_as_told(graph, options, model, names)
    request = {
        "sampling": sampling_of(model, n, seed, options),
        "thorough": bool(thorough),
        "skip_mixing_check": not mixing_check,
        "assessment": {"alpha": alpha},
    }
    settings: dict[str, Any]
    if isinstance(networks, Many):
        found = _compare(
            networks, as_json(request | _asking(names, functions)), functions, executor
        )
        settings = {"model": model, "stats": names or None, "n": n, "thorough": thorough or None}
        settings |= {"seed": json.loads(found)["seed"], "alpha": alpha, **repeated}
        return Comparison(found, _call("graphs", settings, objects, functions), networks.paths)

    verdicts, plan = carry_out(networks, request, names, functions, executor)
    chosen, source = plan["sampling"], networks.source
    settings = {"model": chosen["models"], "stats": plan["statistics"], "n": chosen["samples"]}
    settings |= {"seed": chosen["seed"], "alpha": alpha, **repeated}
    call = _call("graph" if source is None else repr(source), settings, objects, functions)
    return Result(verdicts, networks.network, source, call)


# Keeps pytest from collecting this function from modules that import it.
test.__test__ = False  # type: ignore[attr-defined]


def report(graph: Any, path: str | PathLike[str] = "report.html", **settings: Any) -> Any:
    """Test with the models and statistics of `kgraph report`, and write the page to `path`.

    `settings` are the arguments of `test`.
    """
    result = test(graph, thorough=True, **settings)
    result.save_report(path)
    return result
