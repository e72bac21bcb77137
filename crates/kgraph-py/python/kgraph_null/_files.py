"""Writing graphs, and storing ensembles."""

import json
import os
from collections.abc import Iterator
from typing import Any

from . import _native
from ._arguments import Path, Seed, as_json, sampling_of, whole
from ._caller import CALLER
from ._given import Given, read_as_told, resolve
from ._network import Network, Raw
from ._result import Result
from ._test import Statistics, carry_out, split_statistics


def write(graph: Any, path: Path, format: str | None = None, **reading: Any) -> None:
    """Write a graph in the format of the path's extension, or in `format`.

    `reading` are the arguments of `test` that say how to read the graph. Pass `weight="weight"` to
    write its edge weights.
    """
    given = resolve(graph, **reading)
    _native.write(given.network._native, (path, given.source), format, None, CALLER)


class Ensemble:
    """A file of stored samples, from `write_ensemble` or `kgraph sample -o run.kgraph`.

    It yields its samples as `Network` objects. `network` is the observed one, and `run` says how
    they were drawn.
    """

    def __init__(self, path: Path) -> None:
        network, run = _native.Stored(path).heading()
        self.path = os.path.abspath(path)
        self.network = Network(network)
        self.run: dict[str, Any] = json.loads(run)

    def _raw(self) -> Iterator[tuple[Raw, Raw | None, float | None]]:
        return iter(_native.Stored(self.path).take, None)

    def with_weights(self) -> Iterator[tuple[Network, float]]:
        """Each sample with its log weight, as `sample` yields them for a weighted method."""
        given = Given(self.network)
        return ((given.sample(raw, shuffle), log or 0.0) for raw, shuffle, log in self._raw())

    def test(
        self,
        stats: Statistics | None = None,
        *,
        alpha: float | None = None,
        threads: int | None = None,
        **reading: Any,
    ) -> Result:
        """Test the network against these samples. The arguments are those of `test`."""
        given = resolve(self.network, **reading)
        given.network = Network(given.network._native.with_stored_samples(self.path))
        request = {
            "sampling": sampling_of(None, None, None, {"threads": threads}),
            "assessment": {"alpha": alpha},
        }
        verdicts, plan = carry_out(given, request, *split_statistics(stats))
        call = f"kgraph_null.Ensemble({os.path.basename(self.path)!r})"
        call += f".test({plan['statistics']}, alpha={alpha})"
        return Result(verdicts, given.network, self.path, call, is_stored=True)

    def __iter__(self) -> Iterator[Network]:
        given = Given(self.network)
        for raw, shuffle, log_weight in self._raw():
            if log_weight is not None:
                raise ValueError(
                    "these samples are biased without their weights; use with_weights()"
                )
            yield given.sample(raw, shuffle)

    def __len__(self) -> int:
        return int(self.run["samples"])

    def __repr__(self) -> str:
        return f"<Ensemble of {len(self)} samples of {self.run['model']}>"


def write_ensemble(
    graph: Any,
    path: Path,
    model: str = "config",
    n: int = 100,
    seed: Seed = None,
    *,
    resume: bool = False,
    **settings: Any,
) -> Ensemble:
    """Draw `n` samples into one file, with the observed graph and the settings.

    `resume=True` completes a file that the same call left unfinished, with its own seed unless one
    is given. The other arguments are those of `sample`.
    """
    given = read_as_told(graph, settings, model)
    draw = {
        "sampling": sampling_of(model, whole("n", n, 1), seed, settings),
        "resume": bool(resume),
    }
    _native.write(given.network._native, (path, given.source), "binary", as_json(draw), CALLER)
    return Ensemble(path)
