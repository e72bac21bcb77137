"""Checking arguments, and turning them into what the native module takes."""

import operator
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _native
from ._remarks import remark

Path = str | os.PathLike[str]
Seed = int | np.random.Generator | np.random.RandomState | np.random.SeedSequence | None

# A batch of graphs holds about this many nodes and edges.
_BATCH_SIZE = 1 << 19


def as_options(keywords: Mapping[str, Any]) -> dict[str, str]:
    """Keywords as the registry's options, without those that are None."""

    def text(value: Any) -> str:
        if isinstance(value, bool | np.bool_):
            return str(value).lower()
        if isinstance(value, Iterable) and not isinstance(value, str):
            return ",".join(map(str, value))
        return str(value)

    return {
        name.replace("_", "-"): text(value) for name, value in keywords.items() if value is not None
    }


def whole(name: str, value: Any, least: int, bits: int = 64) -> int:
    """An integer that fits the native module, or an error that names the argument."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {value!r}") from None
    if not least <= number < 1 << bits:
        raise ValueError(f"{name} must be from {least} to {(1 << bits) - 1}, not {number}")
    return number


def seed_of(seed: Seed) -> int:
    """The seed given or drawn from a generator, or a new one that the user is told of."""
    if isinstance(seed, np.random.SeedSequence):
        seed = np.random.default_rng(seed)
    if isinstance(seed, np.random.Generator | np.random.RandomState):
        # Six bytes stay exact in every reader of JSON.
        seed = int.from_bytes(seed.bytes(6), "little")
    if seed is None:
        seed = _native.fresh_seed()
        remark([f"using seed={seed}"])
    return whole("seed", seed, 0)


def threads_of(threads: int | None) -> int:
    """The number of threads, where 0 stands for all cores."""
    return 0 if threads is None else whole("threads", threads, 1, bits=12)


def batch_length(size: int) -> int:
    """How many graphs of this many nodes and edges to handle at once."""
    return max(1, _BATCH_SIZE // (size + 64))


def require_other_file(path: Path, source: Any) -> None:
    """Refuse to write over the file that the graph came from."""
    is_file = isinstance(source, str | os.PathLike) and os.path.exists(source)
    if is_file and os.path.exists(path) and os.path.samefile(path, source):
        raise ValueError(f"{os.fspath(source)} is the input, and will not be written over")
