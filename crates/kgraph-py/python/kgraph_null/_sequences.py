"""From numbers to graphs. Node i gets the i-th value, and in-degrees make a sequence directed.

The `realize` functions raise ValueError, with the reason, if no graph exists.
"""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from . import _native
from ._arguments import Seed, as_json, sampling_of, seed_of, whole
from ._caller import CALLER
from ._network import Edges, Network, edges_of
from ._sample import draw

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


def _degrees(
    degrees: Numbers,
    in_degrees: Numbers | None = None,
    connected: bool = False,
    node: int | None = None,
    avoid: Numbers | None = None,
) -> str:
    if (node is None) != (avoid is None):
        raise ValueError("`node` and `avoid` go together")
    wanted = {
        "values": _numbers(degrees),
        "in_degrees": None if in_degrees is None else _numbers(in_degrees),
        "connected": bool(connected),
        "avoid": None if avoid is None else (whole("node", node, 0, bits=32), _numbers(avoid)),
    }
    return as_json({"degrees": wanted})


def _margins(rows: Numbers, columns: Numbers) -> str:
    return as_json({"margins": (_numbers(rows), _numbers(columns))})


def _ask(sequence: str, request: Any) -> Any:
    return json.loads(_native.about_sequence(sequence, as_json(request), CALLER))


def _realize(sequence: str) -> Network:
    return Network(_native.realize(sequence, None, CALLER)[0])


def _count(sequence: str) -> int:
    # Decimal has no limit on the number of digits that it reads.
    return int(Decimal(_ask(sequence, "count")))


def _enumerate(sequence: str) -> Iterator[Edges]:
    graphs = _native.Enumeration(sequence)
    return (edges_of(raw) for batch in iter(lambda: graphs.take(CALLER), []) for raw in batch)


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
    return Realizability(_ask(_degrees(degrees, in_degrees, connected, node, avoid), "check"))


def check_margins(rows: Numbers, columns: Numbers) -> Realizability:
    """Whether a table of zeros and ones has these sums."""
    return Realizability(_ask(_margins(rows, columns), "check"))


def check_fingerprint(fingerprint: Mapping[str, Any]) -> Realizability:
    """Whether a graph has this core fingerprint."""
    return Realizability(_ask(as_json({"fingerprint": dict(fingerprint)}), "check"))


def check_cores(cores: Numbers) -> Realizability:
    """Whether a graph has these core numbers."""
    return Realizability(_ask(as_json({"cores": _numbers(cores)}), "check"))


def realize_degrees(
    degrees: Numbers,
    in_degrees: Numbers | None = None,
    *,
    connected: bool = False,
    node: int | None = None,
    avoid: Numbers | None = None,
) -> Network:
    """One graph of those that `check_degrees` asks about. `sample_sequence` gives random ones."""
    return _realize(_degrees(degrees, in_degrees, connected, node, avoid))


def realize_margins(rows: Numbers, columns: Numbers) -> Network:
    """One two-mode network with these sums. Its rows are L1, L2, … and its columns R1, R2, …."""
    return _realize(_margins(rows, columns))


def maximize_randic(
    degrees: Numbers, alpha: float = -0.5, seed: Seed = None, *, connected: bool = False
) -> dict[str, Any]:
    """The "graph" with these degrees and the largest Randić "index" that a search finds.

    If "exact" is true, no graph has more.
    """
    sequence = _degrees(degrees, None, connected)
    graph, best = _native.realize(sequence, (alpha, seed_of(seed)), CALLER)
    return {"graph": Network(graph), **dict(zip(("index", "exact"), best or (), strict=True))}


def realize_cores(cores: Numbers) -> Network:
    """One graph with these core numbers. `sample_sequence` gives random ones."""
    return _realize(as_json({"cores": _numbers(cores)}))


def realize_tail(tail: Numbers) -> Network:
    """The one graph of the H-sequence that starts with these large degrees."""
    return _realize(as_json({"tail": _numbers(tail)}))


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
    n: int = 100,
    seed: Seed = None,
    with_weights: bool = False,
    **settings: Any,
) -> Iterator[Any]:
    """Yield random graphs with given degrees, margins, core numbers or fingerprint.

    `model` is by default the one that keeps just that. The rest are arguments of `sample`.
    """
    if sum(source is not None for source in (degrees, margins, cores, fingerprint)) != 1:
        raise ValueError("give one of `degrees`, `margins`, `cores` and `fingerprint`")
    if degrees is not None:
        sequence = _degrees(degrees, in_degrees)
    elif in_degrees is not None:
        raise ValueError("`in_degrees` needs `degrees`")
    elif margins is not None:
        sequence = _margins(*margins)
    elif cores is not None:
        sequence = as_json({"cores": _numbers(cores)})
    else:
        sequence = as_json({"fingerprint": dict(fingerprint or {})})
    return draw(sequence, sampling_of(model, n, seed, settings), with_weights)


def count_degrees(
    degrees: Numbers, in_degrees: Numbers | None = None, *, connected: bool = False
) -> int:
    """The exact number of labelled graphs with these degrees, or ValueError if that is too hard."""
    return _count(_degrees(degrees, in_degrees, connected))


def count_margins(rows: Numbers, columns: Numbers) -> int:
    """The exact number of tables with these sums, or ValueError if that is too hard."""
    return _count(_margins(rows, columns))


def estimate_count(
    degrees: Numbers | None = None,
    in_degrees: Numbers | None = None,
    *,
    margins: tuple[Numbers, Numbers] | None = None,
    n: int | None = None,
    seed: Seed = None,
    threads: int | None = None,
) -> dict[str, float]:
    """Estimate the number of graphs with these degrees or margins from `n` weighted samples.

    The default is 10,000. Returns its "log10", its "relative_error", and the "effective_samples".
    """
    if degrees is not None and margins is None:
        sequence = _degrees(degrees, in_degrees)
    elif margins is not None and degrees is None and in_degrees is None:
        sequence = _margins(*margins)
    else:
        raise ValueError("give either `degrees` or `margins`")
    return dict(_ask(sequence, {"estimate": sampling_of(None, n, seed, {"threads": threads})}))


def enumerate_degrees(
    degrees: Numbers, in_degrees: Numbers | None = None, *, connected: bool = False
) -> Iterator[Edges]:
    """Yield the edges of every labelled graph with these degrees, each once and lazily."""
    return _enumerate(_degrees(degrees, in_degrees, connected))


def enumerate_margins(rows: Numbers, columns: Numbers) -> Iterator[Edges]:
    """The same for every table with these sums. The columns are numbered after the rows."""
    return _enumerate(_margins(rows, columns))
