"""Joining the shards of the command."""

import json
from collections.abc import Iterable
from typing import Any

from . import _native
from ._arguments import Path, as_json
from ._caller import CALLER
from ._comparison import Comparison
from ._ranking import Ranking, ranking_of
from ._result import Result


class _Merged(dict[str, Any]):
    """Makes a result also the dict of `kgraph merge --json`, whose keys come first."""

    def __init__(self, result: Result | Ranking, document: dict[str, Any]) -> None:
        dict.__init__(self, document)
        vars(self).update(vars(result))
        self._plain = result

    def __getitem__(self, key: Any) -> Any:
        return dict.__getitem__(self, key) if key in self else self._plain[key]

    def values(self, key: Any = None) -> Any:
        """The values of the dict, or with a key each sample's value of a number."""
        is_of_samples = key is not None and isinstance(self._plain, Result)
        return self._plain.values(key) if is_of_samples else dict.values(self)  # type: ignore[union-attr]

    def __repr__(self) -> str:
        return repr(self._plain)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._plain, dict(self))


class MergedResult(_Merged, Result):
    """The merged shards of `kgraph test`."""


class MergedRanking(_Merged, Ranking):
    """The merged shards of `kgraph nodes`, `pairs` or `sets`."""


def merge(
    paths: Iterable[Path], alpha: float | None = None
) -> MergedResult | MergedRanking | Comparison:
    """Join and judge the files that the command's `--shard` wrote.

    The result is a `Result` or a `Ranking`, and also the dict that `kgraph merge --json` prints.
    The shards of many networks give a `Comparison`.
    """
    try:
        verdicts = _native.merge(list(paths), as_json({"alpha": alpha}), CALLER)
    except OSError as error:
        raise ValueError(str(error)) from error
    if isinstance(verdicts, str):
        return Comparison(verdicts)
    document = json.loads(verdicts.json())
    if "models" in document:
        return MergedResult(Result(verdicts, None, None, None), document)
    return MergedRanking(ranking_of(verdicts, {}), document)
