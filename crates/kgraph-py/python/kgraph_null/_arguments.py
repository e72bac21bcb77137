"""Checking arguments, and turning them into what the native module takes."""

import json
import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

Path = str | os.PathLike[str]
Seed = int | np.random.Generator | np.random.RandomState | np.random.SeedSequence | None


def as_json(request: Any) -> str:
    """A request as the native module takes it. None leaves a choice to kgraph."""
    return json.dumps(request, default=lambda array: array.tolist(), allow_nan=False)


def listed(names: str | Sequence[str] | None) -> list[str]:
    """One name, several or none, as a list."""
    return [names] if isinstance(names, str) else list(names or [])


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


def seed_of(seed: Seed) -> int | None:
    """The seed given, or one drawn from a generator."""
    if isinstance(seed, np.random.SeedSequence):
        seed = np.random.default_rng(seed)
    if isinstance(seed, np.random.Generator | np.random.RandomState):
        # Six bytes stay exact in every reader of JSON.
        seed = int.from_bytes(seed.bytes(6), "little")
    return None if seed is None else whole("seed", seed, 0)


def sampling_of(
    model: str | Sequence[str] | None, n: int | None, seed: Seed, settings: Mapping[str, Any]
) -> dict[str, Any]:
    """Which graphs to draw. Of `settings`, all but `method` and `threads` are models' options."""
    options = dict(settings)
    method, threads = options.pop("method", None), options.pop("threads", None)
    return {
        "models": listed(model),
        "method": method,
        "options": as_options(options),
        "samples": None if n is None else whole("n", n, 0),
        "seed": seed_of(seed),
        "threads": None if threads is None else whole("threads", threads, 1, bits=12),
    }
