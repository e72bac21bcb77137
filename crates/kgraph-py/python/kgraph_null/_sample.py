"""Drawing random graphs."""

from collections.abc import Iterator
from typing import Any

from . import _native
from ._arguments import Seed, as_json, sampling_of
from ._attributes import Attributes
from ._caller import CALLER
from ._given import Given, read_as_told
from ._network import Network
from ._weighing import Weight


def sample(
    graph: Any,
    model: str | None = None,
    n: int = 100,
    seed: Seed = None,
    *,
    method: str | None = None,
    sweeps: int | None = None,
    threads: int | None = None,
    directed: bool | None = None,
    largest_component: bool = False,
    attributes: Attributes | None = None,
    biadjacency: bool = False,
    with_weights: bool = False,
    weight: Weight = None,
    threshold: float | None = None,
    density: float | None = None,
    distances: Any = None,
    coordinates: Any = None,
    fixed_pairs: Any = None,
    **options: Any,
) -> Iterator[Any]:
    """Yield `n` random graphs, lazily, of the kind given and with its nodes and their attributes.

    Args:
        graph: Any graph that the package takes. A path gives `Network` objects.
        model: What the graphs keep: one of `models()`. The default is the first of those that
            `test` uses: core, or config if the graph is directed or two-mode.
        n: How many graphs to draw.
        seed: Sample i depends on the graph, the settings, the seed and i alone. Without one, a
            seed is chosen and noted.
        method: Another algorithm for the same model.
        sweeps: The run length, in proposals per edge. The default is chosen for the graph.
        threads: How many threads to use. The default is all cores.
        directed: Overrides the graph. Arrays, tables and lists are undirected unless it is True.
        largest_component: Use the largest connected component alone.
        attributes: More node attributes, as {name: {node: value}}, or a DataFrame that has the
            nodes as its index or in a column such as "id".
        biadjacency: The graph is a matrix whose rows and columns are different nodes.
        with_weights: Yield (graph, log_weight) pairs. A weighted method requires this. These are
            weights of whole samples, not of edges.
        weight: The edge attribute or column of the weights, as in NetworkX; "weight" also takes a
            matrix's cells. A model or statistic that needs weights implies it.
        threshold: Keep only the edges that weigh at least this much.
        density: Keep only the heaviest edges, until this share of the pairs are joined.
        distances: For +lengths: a matrix, as an array, a DataFrame or a path.
        coordinates: In its place: names of attributes, as "x,y" or "lon,lat", or {node: point},
            or an array with a row for each node.
        fixed_pairs: For +fixed: pairs of nodes, or a path. The default is a matrix's NaN cells.
        **options: The model's own options, such as depth=2, and those of every model:
            bipartite=True, sides=ATTR, one_mode=True and hub=False.

    Raises:
        ValueError: At once, if the model or a setting does not suit the graph.
    """
    options |= {"method": method, "sweeps": sweeps, "threads": threads, "directed": directed}
    options |= {"largest_component": largest_component, "attributes": attributes}
    options |= {"biadjacency": biadjacency, "weight": weight}
    options |= {"threshold": threshold, "density": density}
    options |= {"distances": distances, "coordinates": coordinates, "fixed_pairs": fixed_pairs}
    given = read_as_told(graph, options, model)
    return draw(given, sampling_of(model, n, seed, options), with_weights)


def draw(like: Given | str, sampling: dict[str, Any], with_weights: bool) -> Iterator[Any]:
    """Random graphs like a network, or with a sequence that is given as JSON."""
    start = like if isinstance(like, str) else like.network._native
    samples = _native.Samples(start, as_json({"sampling": sampling}), CALLER)
    if samples.have_importance() and not with_weights:
        raise ValueError("these samples are biased without their weights; pass with_weights=True")
    build = (Given(Network(samples.network())) if isinstance(like, str) else like).sample
    drawn = (one for batch in iter(lambda: samples.take(CALLER), []) for one in batch)
    graphs = ((build(raw, shuffle), log or 0.0) for raw, shuffle, log in drawn)
    return graphs if with_weights else (graph for graph, _ in graphs)
