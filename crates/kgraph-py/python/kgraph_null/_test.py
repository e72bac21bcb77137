"""Testing a network against null models."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import Any

from . import _native
from ._arguments import Seed, as_options, seed_of, threads_of, whole
from ._executors import spread
from ._given import Attributes, resolve
from ._job import Function, Job, evaluate, measure
from ._remarks import KgraphNote, remark
from ._result import Result
from ._weighing import Weighing, Weight

Statistic = str | Function | Mapping[str, Function]
Statistics = Statistic | Sequence[Statistic]


def split_statistics(stats: Statistics) -> tuple[list[str], dict[str, Function]]:
    """The built-in names, and the functions under distinct names."""
    names: list[str] = []
    functions: dict[str, Function] = {}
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


def _listed(model: str | Sequence[str] | None) -> list[str]:
    return [model] if isinstance(model, str) else list(model or [])


def test(
    graph: Any,
    model: str | Sequence[str] | None = None,
    stats: Statistics | None = None,
    n: int | None = None,
    seed: Seed = None,
    *,
    method: str | None = None,
    sweeps: int | None = None,
    alpha: float = 0.05,
    mixing_check: bool = True,
    threads: int | None = None,
    executor: Any = None,
    directed: bool | None = None,
    largest_component: bool = False,
    attributes: Attributes | None = None,
    biadjacency: bool = False,
    weight: Weight = None,
    threshold: float | None = None,
    density: float | None = None,
    set: Iterable[Any] | None = None,
    **options: Any,
) -> Result:
    """Ask whether statistics of a network are surprising under null models.

    Args:
        graph: Any graph that the package takes.
        model: One or more of `models()`. The default is core, config and core-degree, or config
            if the graph is directed or two-mode.
        stats: Names from `statistics()`, functions of a graph, or {name: function}. A function
            gets a graph of the kind given, with no edge data but the weights that `weight`
            chose, and returns a number or None.
        n: Samples for each model. The default is 1000, or 200 above 10,000 edges.
        seed: The same seed gives the same results on any threads or executor, and in the command.
            A NumPy generator gives the seed.
        method: Another algorithm, for those of the models that have it.
        sweeps: The run length, in proposals per edge. The default is chosen for the graph.
        alpha: The level at which a corrected p-value is significant.
        mixing_check: Compare the samples with much longer runs, and warn if they differ.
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
        set: The nodes whose edges the statistic edges-within counts.
        **options: The models' own options, such as depth=2, and those of every model:
            bipartite=True, sides=ATTR, one_mode=True and hub=False.

    Raises:
        ValueError: If a model, statistic or setting does not suit the graph.
    """
    if not 0 < alpha < 1:
        raise ValueError(f"alpha must lie between 0 and 1, not {alpha}")
    members = set if set is None or isinstance(set, str) else list(set)
    weighing = Weighing(weight, threshold, density).suited_to(
        _listed(model), split_statistics(stats or [])[0]
    )
    given, _ = resolve(
        graph, directed, largest_component, attributes, biadjacency, weighing, members
    )
    native = given.network._native
    model_options = as_options({"sweeps": sweeps, **options})
    default_models, default_stats, default_count = native.preset(False, model_options)
    default_stats += ["edges-within"] * (members is not None)
    models = default_models if model is None else _listed(model)
    names, functions = split_statistics(default_stats if stats is None else stats)
    if not models or not (names or functions):
        raise ValueError("a test needs at least one model and one statistic")
    job = Job(
        given,
        (models, method, model_options),
        names,
        {name: (f, evaluate(name, f, given.build(native.raw()))) for name, f in functions.items()},
        mixing_check,
        seed_of(seed),
        default_count if n is None else whole("n", n, 1, bits=30),
        threads_of(1 if threads is None and executor is not None else threads),
    )
    # Bad settings are refused here, and not on each worker.
    _ = job.experiment
    parts = measure(job, 0, job.count) if executor is None else spread(executor, job)
    findings = _native.Findings(parts, alpha)
    remark(*findings.remarks())

    source = os.fspath(graph) if isinstance(graph, str | PathLike) else None
    settings = {"model": models, "stats": names, "n": job.count, "seed": job.seed, "alpha": alpha}
    settings |= {"method": method, "sweeps": sweeps, "directed": directed, **options}
    settings |= {"largest_component": largest_component or None, "biadjacency": biadjacency or None}
    settings |= {**vars(weighing), "set": members}
    call = ", ".join(f"{name}={value!r}" for name, value in settings.items() if value is not None)
    call = f"kgraph_null.test({'graph' if source is None else repr(source)}, {call})"
    if functions:
        call += f"\n# with these functions among the stats: {', '.join(functions)}"
    return Result(findings, given.network, source, call)


# Keeps pytest from collecting this function from modules that import it.
test.__test__ = False  # type: ignore[attr-defined]


def report(graph: Any, path: str | PathLike[str] = "report.html", **settings: Any) -> Result:
    """Test with the models and statistics of `kgraph report`, and write the page to `path`.

    `settings` are the arguments of `test`.
    """
    reading: dict[str, Any] = {
        name: settings[name]
        for name in ("directed", "attributes", "biadjacency")
        if name in settings
    }
    weighing = Weighing(*(settings.get(name) for name in ("weight", "threshold", "density")))
    names, _ = split_statistics(settings.get("stats") or [])
    reading["weighing"] = weighing.suited_to(_listed(settings.get("model")), names)
    with warnings.catch_warnings():
        # The test reads the graph again, and makes the same notes.
        warnings.simplefilter("ignore", KgraphNote)
        given, _ = resolve(
            graph, largest_component=settings.get("largest_component", False), **reading
        )
    sides = as_options({name: settings.get(name) for name in ("bipartite", "sides", "one_mode")})
    models, stats, _ = given.network._native.preset(True, sides)
    stats += ["edges-within"] * (settings.get("set") is not None)
    result = test(graph, **{"model": models, "stats": stats, **settings})
    result.save_report(path)
    return result
