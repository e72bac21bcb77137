"""Communities, centralities and the evidence on a run length."""

import html
import json
from collections.abc import Iterable, Sequence
from typing import Any

from . import _native
from ._arguments import Seed, seed_of, whole
from ._remarks import remark
from ._settings import Run, read_as_told, require_none_left


def centrality(graph: Any, stat: str = "pagerank", **reading: Any) -> dict[Any, float]:
    """Each node's pagerank[:DAMPING], katz[:A], eigenvector, authority or hub score.

    `reading` are the arguments of `test` that say how to read the graph, such as `weight`.
    """
    given, labels = read_as_told(graph, reading)
    require_none_left(reading)
    scores = _native.centrality(given.network._native, stat)
    if scores is None:
        cause = "its iteration has no limit, or nears it too slowly"
        raise ValueError(f"{stat} is undefined for this graph: {cause}")
    return dict(zip(labels, scores, strict=True))


def communities(
    graph: Any,
    model: str | None = None,
    n: int = 200,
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
        n: How many samples to draw.
        seed: As in `test`.
        algorithm: "louvain", or "spectral" for the search of Ring et al. (2020).
        counts: The numbers of communities for the spectral search, by default around Louvain's.
        compare: A node attribute to compare the communities with.
        **settings: As in `test`: method, sweeps, threads, the model's options, and the arguments
            that say how to read the graph.
    """
    if algorithm not in ("louvain", "spectral"):
        raise ValueError(f'algorithm must be "louvain" or "spectral", not {algorithm!r}')
    if counts is not None and algorithm != "spectral":
        raise ValueError('`counts` needs `algorithm="spectral"`')
    run = Run.of(graph, model, [], settings)
    if model is None and (run.options or run.method):
        raise ValueError(f"`{next(iter(run.options), 'method')}` needs a `model`")
    if run.native.is_directed():
        remark(["the direction of the edges is ignored"])
    spectral: list[int] | None = [] if algorithm == "spectral" else None
    if counts is not None:
        wanted = counts if isinstance(counts, Iterable) else [counts]
        spectral = [whole("each of counts", count, 1, bits=32) for count in wanted]
    against = None if model is None else (run.sampler(model), whole("n", n, 1, bits=30))
    chosen_seed = seed_of(seed)
    text, warnings = _native.communities(
        run.native, against, spectral, compare, (chosen_seed, run.threads)
    )
    remark([], warnings)
    found = json.loads(text)
    labels = dict(zip(run.labels, found["labels"], strict=True))
    return {
        "seed": chosen_seed,
        "model": model and model.partition(":")[0],
        **found,
        "labels": labels,
    }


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
    points: int = 400,
    **settings: Any,
) -> Diagnosis:
    """Check whether a model's chain runs long enough, from four long chains.

    Each trace has `points` values, about ten to a run length. The other arguments are those of
    `test`, but `stats` must be built in.
    """
    names = [stats] if isinstance(stats, str) else None if stats is None else list(stats)
    run = Run.of(graph, model, names or [], settings)
    count = whole("points", points, 20, bits=20)
    return Diagnosis(
        *_native.diagnose(
            run.native, run.sampler(model), names, count, (seed_of(seed), run.threads)
        )
    )
