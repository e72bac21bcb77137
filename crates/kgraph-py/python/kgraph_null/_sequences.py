"""From numbers to graphs. Node i gets the i-th value, and in-degrees make a sequence directed.

The `realize` functions raise ValueError, with the reason, if no graph exists.
"""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from . import _native
from ._arguments import Seed, batch_length, seed_of, whole
from ._network import Edges, Network, edges_of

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


def check_degrees(
    degrees: Numbers, in_degrees: Numbers | None = None, *, connected: bool = False
) -> Realizability:
    """Whether a simple graph, or a connected one, has these degrees."""
    reason = _native.why_not_degrees(_numbers(degrees), _optional(in_degrees), connected)
    return Realizability(reason)


def check_cores(cores: Numbers) -> Realizability:
    """Whether a graph has these core numbers."""
    return Realizability(_native.why_not_cores(_numbers(cores)))


def realize_degrees(
    degrees: Numbers, in_degrees: Numbers | None = None, *, connected: bool = False
) -> Network:
    """One graph with these degrees. Pass it to `sample` for random ones."""
    return Network(_native.realize_degrees(_numbers(degrees), _optional(in_degrees), connected))


def realize_cores(cores: Numbers) -> Network:
    """One graph with these core numbers. Pass it to `sample` for random ones."""
    return Network(_native.realize_cores(_numbers(cores)))


def realize_tail(tail: Numbers) -> Network:
    """The one graph of the H-sequence that starts with these large degrees."""
    return Network(_native.realize_tail(_numbers(tail)))


def realize_fingerprint(fingerprint: Mapping[str, Any], seed: Seed = None) -> Network:
    """A random graph with "nodes" in each shell and either "edges" or "densities"."""
    text = json.dumps(dict(fingerprint), default=lambda array: array.tolist())
    return Network(_native.realize_fingerprint(text, seed_of(seed)))


def count_degrees(degrees: Numbers, in_degrees: Numbers | None = None) -> int:
    """The exact number of labelled graphs with these degrees, or ValueError if that is too hard."""
    # Decimal has no limit on the number of digits that it reads.
    return int(Decimal(_native.count_degrees(_numbers(degrees), _optional(in_degrees))))


def enumerate_degrees(degrees: Numbers, in_degrees: Numbers | None = None) -> Iterator[Edges]:
    """Yield the edges of every labelled graph with these degrees, each once and lazily."""
    values = _numbers(degrees)
    graphs = _native.Realizations(values, _optional(in_degrees))
    length = min(256, batch_length(len(values) + sum(values)))
    return (edges_of(raw) for batch in iter(lambda: graphs.take(length), []) for raw in batch)
