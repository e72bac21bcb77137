"""Writing graphs, storing ensembles, and joining the shards of the command."""

import json
import os
import subprocess
import sys
from collections.abc import Iterable, Iterator
from typing import Any

from . import _native
from ._arguments import Path, Seed, require_other_file, seed_of, threads_of, whole
from ._given import Given
from ._job import evaluate
from ._network import Network, Raw
from ._remarks import remark
from ._result import Result
from ._settings import Run, read_as_told, require_none_left
from ._test import Statistics, split_statistics


def write(graph: Any, path: Path, format: str | None = None, **reading: Any) -> None:
    """Write a graph in the format of the path's extension, or in `format`.

    `reading` are the arguments of `test` that say how to read the graph. Pass `weight="weight"` to
    write its edge weights.
    """
    require_other_file(path, graph)
    given, _ = read_as_told(graph, reading)
    require_none_left(reading)
    remark(_native.write(given.network._native, path, format))


class Ensemble:
    """A file of stored samples, from `write_ensemble` or `kgraph sample -o run.kgraph`.

    It yields its samples as `Network` objects. `network` is the observed one, and `run` says how
    they were drawn.
    """

    def __init__(self, path: Path) -> None:
        stored = _native.Stored(path)
        self.path = os.path.abspath(path)
        self.network = Network(stored.network())
        self.run: dict[str, Any] = json.loads(stored.run)

    def _raw(self) -> Iterator[tuple[Raw, float | None]]:
        return iter(_native.Stored(self.path).take, None)

    def with_weights(self) -> Iterator[tuple[Network, float]]:
        """Each sample with its log weight, as `sample` yields them for a weighted method."""
        given = Given(self.network, None, None)
        return ((given.build(raw), log_weight or 0.0) for raw, log_weight in self._raw())

    def test(
        self,
        stats: Statistics | None = None,
        *,
        alpha: float = 0.05,
        threads: int | None = None,
        **reading: Any,
    ) -> Result:
        """Test the network against these samples. The arguments are those of `test`."""
        has_set = reading.get("set") is not None
        given, _ = read_as_told(self.network, reading)
        require_none_left(reading)
        native = given.network._native
        defaults = native.preset(False, {})[1] + ["edges-within"] * has_set
        names, functions = split_statistics(defaults if stats is None else stats)
        part = _native.measure_stored(native, self.path, names, threads_of(threads))
        for name, function in functions.items():
            observed = evaluate(name, function, given.build(native.raw()))
            values = [evaluate(name, function, given.build(raw)) for raw, _ in self._raw()]
            part = _native.add_statistic(part, name, observed, [values])
        findings = _native.Findings([part], alpha)
        remark(*findings.remarks())
        call = f"kgraph_null.Ensemble({os.path.basename(self.path)!r}).test({names}, alpha={alpha})"
        return Result(findings, given.network, self.path, call, is_stored=True)

    def __iter__(self) -> Iterator[Network]:
        given = Given(self.network, None, None)
        for raw, log_weight in self._raw():
            if log_weight is not None:
                raise ValueError(
                    "these samples are biased without their weights; use with_weights()"
                )
            yield given.build(raw)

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
    require_other_file(path, graph)
    run = Run.of(graph, model, [], settings)
    if resume and seed is None and os.path.exists(path):
        seed = Ensemble(path).run["seed"]
    plan = (seed_of(seed), whole("n", n, 1))
    _native.write_ensemble(run.native, run.sampler(model), path, plan, resume, run.threads)
    return Ensemble(path)


def merge(paths: Iterable[Path], alpha: float | None = None) -> dict[str, Any]:
    """Join and judge the files that the command's `--shard` wrote, as `kgraph merge --json`."""
    level = [] if alpha is None else [f"--alpha={alpha}"]
    command = [
        sys.executable,
        "-m",
        "kgraph_null",
        "merge",
        "--json",
        *level,
        "--",
        *(os.fspath(path) for path in paths),
    ]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise ValueError(done.stderr.strip().removeprefix("error: "))
    return dict(json.loads(done.stdout))
