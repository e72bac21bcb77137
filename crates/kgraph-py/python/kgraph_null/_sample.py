"""Drawing random graphs."""

import os
from collections.abc import Iterator
from typing import Any

from . import _native
from ._arguments import Seed, as_options, batch_length, seed_of, threads_of, whole
from ._given import Attributes, resolve
from ._remarks import remark
from ._weighing import Weighing, Weight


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
        **options: The model's own options, such as depth=2, and those of every model:
            bipartite=True, sides=ATTR, one_mode=True and hub=False.

    Raises:
        ValueError: At once, if the model or a setting does not suit the graph.
    """
    count, thread_count = whole("n", n, 0), threads_of(threads)
    weighing = Weighing(weight, threshold, density).suited_to([model or ""], [])
    given, _ = resolve(graph, directed, largest_component, attributes, biadjacency, weighing)
    settings = as_options({"sweeps": sweeps, **options})
    if model is None:
        default_models, _, _ = given.network._native.preset(False, settings)
        model = default_models[0]
    sampler = _native.Model(given.network._native, (model, method, settings))
    if sampler.is_weighted() and not with_weights:
        raise ValueError("these samples are biased without their weights; pass with_weights=True")
    remark(*sampler.remarks())
    chosen_seed = seed_of(seed)

    def graphs() -> Iterator[Any]:
        # Batches start small and grow, so that the first graph comes at once.
        length = cores = thread_count or os.cpu_count() or 1
        start = 0
        while start < count:
            stop = min(count, start + length)
            for raw, log_weight in sampler.samples(chosen_seed, start, stop, thread_count):
                yield (given.build(raw), log_weight or 0.0) if with_weights else given.build(raw)
            start, length = stop, min(2 * length, cores * batch_length(given.size))

    return graphs()
