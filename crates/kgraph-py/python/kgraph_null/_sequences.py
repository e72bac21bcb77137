"""From numbers to graphs. Node i gets the i-th value, and in-degrees make a sequence directed.

The `realize` functions raise ValueError, with the reason, if no graph exists.
"""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from . import _native
from ._arguments import Seed, batch_length, seed_of, threads_of, whole
from ._network import Edges, Network, edges_of
from ._remarks import remark
from ._sample import sample

Numbers = Iterable[int]


@dataclass(frozen=True)
class Realizability:
    """True if some graph has the sequence. Otherwise `reason` names the condition that fails."""

    reason: str | None

    def __bool__(self) -> bool:
        return self.reason is None


def _numbers(values: Numbers) -> list[int]:
    if isinstance(values, Mapping):
        raise TypeError("give the values of a sequence, not a mapping")
    return [whole("each value of a sequence", value, 0, bits=32) for value in values]


def _optional(values: Numbers | None) -> list[int] | None:
    return None if values is None else _numbers(values)


def _avoided(
    in_degrees: Numbers | None, connected: bool, node: int | None, avoid: Numbers | None
) -> tuple[int, list[int]]:
    if node is None or avoid is None or in_degrees is not None or connected:
        raise ValueError("`node` and `avoid` go together, without `in_degrees` or `connected`")
    return whole("node", node, 0, bits=32), _numbers(avoid)


def _as_json(fingerprint: Mapping[str, Any]) -> str:
    return json.dumps(dict(fingerprint), default=lambda array: array.tolist())


def _as_arcs(rows: Numbers, columns: Numbers) -> tuple[list[int], list[int]]:
    """A table is a directed graph in which rows only send, and columns only receive."""
    sent, received = _numbers(rows), _numbers(columns)
    return sent + [0] * len(received), [0] * len(sent) + received


def check_degrees(
    degrees: Numbers,
    in_degrees: Numbers | None = None,
    *,
    connected: bool = False,
    node: int | None = None,
    avoid: Numbers | None = None,
) -> Realizability:
    """Whether a simple graph has these degrees.

    It may have to be connected, or to join `node` to none of `avoid`.
    """
    if node is None and avoid is None:
        return Realizability(
            _native.why_not_degrees(_numbers(degrees), _optional(in_degrees), connected)
        )
    return Realizability(
        _native.why_not_star(_numbers(degrees), *_avoided(in_degrees, connected, node, avoid))
    )


def check_margins(rows: Numbers, columns: Numbers) -> Realizability:
    """Whether a table of zeros and ones has these sums."""
    return Realizability(_native.why_not_margins(_numbers(rows), _numbers(columns)))


def check_fingerprint(fingerprint: Mapping[str, Any]) -> Realizability:
    """Whether a graph has this core fingerprint."""
    return Realizability(_native.why_not_fingerprint(_as_json(fingerprint)))


def check_cores(cores: Numbers) -> Realizability:
    """Whether a graph has these core numbers."""
    return Realizability(_native.why_not_cores(_numbers(cores)))


def realize_degrees(
    degrees: Numbers,
    in_degrees: Numbers | None = None,
    *,
    connected: bool = False,
    node: int | None = None,
    avoid: Numbers | None = None,
) -> Network:
    """One graph of those that `check_degrees` asks about. `sample_sequence` gives random ones."""
    if node is None and avoid is None:
        return Network(_native.realize_degrees(_numbers(degrees), _optional(in_degrees), connected))
    return Network(
        _native.realize_star(_numbers(degrees), *_avoided(in_degrees, connected, node, avoid))
    )


def realize_margins(rows: Numbers, columns: Numbers) -> Network:
    """One two-mode network with these sums. Its rows are L1, L2, … and its columns R1, R2, …."""
    return Network(_native.realize_margins(_numbers(rows), _numbers(columns)))


def maximize_randic(
    degrees: Numbers, alpha: float = -0.5, seed: Seed = None, *, connected: bool = False
) -> dict[str, Any]:
    """The "graph" with these degrees and the largest Randić "index" that a search finds.

    If "exact" is true, no graph has more.
    """
    graph, index, is_exact = _native.maximize_randic(
        _numbers(degrees), alpha, connected, seed_of(seed)
    )
    return {"graph": Network(graph), "index": index, "exact": is_exact}


def realize_cores(cores: Numbers) -> Network:
    """One graph with these core numbers. `sample_sequence` gives random ones."""
    return Network(_native.realize_cores(_numbers(cores)))


def realize_tail(tail: Numbers) -> Network:
    """The one graph of the H-sequence that starts with these large degrees."""
    return Network(_native.realize_tail(_numbers(tail)))


def realize_fingerprint(
    fingerprint: Mapping[str, Any], seed: Seed = None, **options: Any
) -> Network:
    """A random graph with "nodes" in each shell and either "edges" or "densities".

    `options` are `sweeps` and those of the fingerprint model.
    """
    graph: Network = next(sample_sequence(fingerprint=fingerprint, n=1, seed=seed, **options))
    return graph


def sample_sequence(
    degrees: Numbers | None = None,
    in_degrees: Numbers | None = None,
    *,
    margins: tuple[Numbers, Numbers] | None = None,
    cores: Numbers | None = None,
    fingerprint: Mapping[str, Any] | None = None,
    model: str | None = None,
    **settings: Any,
) -> Iterator[Any]:
    """Yield random graphs with given degrees, margins, core numbers or fingerprint.

    `model` is by default the one that keeps just that. `settings` are the arguments of `sample`.
    """
    if sum(source is not None for source in (degrees, margins, cores, fingerprint)) != 1:
        raise ValueError("give one of `degrees`, `margins`, `cores` and `fingerprint`")
    if in_degrees is not None and degrees is None:
        raise ValueError("`in_degrees` needs `degrees`")
    name = model and model.partition(":")[0]
    # The graph only stands in for the sequence, so a model must keep no more of it.
    if degrees is not None:
        start = realize_degrees(degrees, in_degrees, connected=name == "connected")
        suited = ["config", "connected", "gnm"]
    elif margins is not None:
        start, suited = realize_margins(*margins), ["config", "gnm"]
    elif cores is not None:
        start, suited = realize_cores(cores), ["core"]
    else:
        start = Network(_native.with_fingerprint(_as_json(fingerprint or {})))
        suited = ["fingerprint", "core", "gnm"]
    if name is not None and name not in suited:
        raise ValueError(f"this sequence goes with the model {' or '.join(suited)}, not {name}")
    if str(settings.get("target_degrees")) in ("nodes", "distribution"):
        raise ValueError(
            "a sequence has no degrees of its own to aim at; give `target_degrees` a list"
        )
    if margins is None:
        settings["one_mode"] = True
    return sample(start, model or suited[0], **settings)


def count_degrees(
    degrees: Numbers, in_degrees: Numbers | None = None, *, connected: bool = False
) -> int:
    """The exact number of labelled graphs with these degrees, or ValueError if that is too hard."""
    # Decimal has no limit on the number of digits that it reads.
    return int(Decimal(_native.count_degrees(_numbers(degrees), _optional(in_degrees), connected)))


def count_margins(rows: Numbers, columns: Numbers) -> int:
    """The exact number of tables with these sums, or ValueError if that is too hard."""
    return count_degrees(*_as_arcs(rows, columns))


def estimate_count(
    degrees: Numbers | None = None,
    in_degrees: Numbers | None = None,
    *,
    margins: tuple[Numbers, Numbers] | None = None,
    n: int = 10_000,
    seed: Seed = None,
    threads: int | None = None,
) -> dict[str, float]:
    """Estimate the number of graphs with these degrees or margins from `n` weighted samples.

    Returns its "log10", its "relative_error", and the "effective_samples".
    """
    if degrees is not None and margins is None:
        like = realize_degrees(degrees, in_degrees)
    elif margins is not None and degrees is None and in_degrees is None:
        like = realize_degrees(*_as_arcs(*margins))
    else:
        raise ValueError("give either `degrees` or `margins`")
    count = whole("n", n, 1, bits=30)
    found, warnings = _native.estimate_count(
        like._native, seed_of(seed), count, threads_of(threads)
    )
    remark([], warnings)
    return dict(json.loads(found))


def enumerate_degrees(
    degrees: Numbers, in_degrees: Numbers | None = None, *, connected: bool = False
) -> Iterator[Edges]:
    """Yield the edges of every labelled graph with these degrees, each once and lazily."""
    values = _numbers(degrees)
    graphs = _native.Realizations(values, _optional(in_degrees), connected)
    length = min(256, batch_length(len(values) + sum(values)))
    return (edges_of(raw) for batch in iter(lambda: graphs.take(length), []) for raw in batch)


def enumerate_margins(rows: Numbers, columns: Numbers) -> Iterator[Edges]:
    """The same for every table with these sums. The columns are numbered after the rows."""
    return enumerate_degrees(*_as_arcs(rows, columns))
