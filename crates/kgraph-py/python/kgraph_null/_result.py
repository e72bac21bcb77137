"""The result of a test."""

import json
import os
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import as_json
from ._caller import CALLER, Caller
from ._network import Network

Key = str | tuple[str, str]


def flat_row(row: dict[str, Any]) -> dict[str, Any]:
    """One of the results, with a plain value under each key."""
    quantiles = row.pop("quantiles") or dict.fromkeys(["low", "median", "high"])
    band = row.pop("band") or dict.fromkeys(["low", "high"])
    return row | quantiles | {"band_low": band["low"], "band_high": band["high"]}


def position_of(rows: list[dict[str, Any]], key: Key) -> int:
    """Where the result of a statistic lies, or that of a model and a statistic."""
    model, statistic = (None, key) if isinstance(key, str) else key
    found = [
        position
        for position, row in enumerate(rows)
        if row["statistic"] == statistic and model in (None, row["model"])
    ]
    if len(found) > 1:
        raise KeyError(f"several models have {statistic!r}; use result[model, statistic]")
    if not found:
        raise KeyError(key)
    return found[0]


class Result:
    """The findings of `test`. It prints as a table, and a notebook shows its figure too.

    `result["triangles"]` is one row as a dict; with several models, `result["core", "triangles"]`.
    """

    def __init__(
        self,
        findings: _native.Verdicts,
        network: Network | None,
        source: str | None,
        call: str | None,
        is_stored: bool = False,
    ) -> None:
        self._verdicts = findings
        self._network = network
        self._source = source
        self._call = call
        self._is_stored = is_stored
        self._document = self.to_dict()

    @property
    def seed(self) -> int:
        """The seed that gives these results again."""
        return int(self._document["seed"])

    def to_dict(self) -> dict[str, Any]:
        """Everything, as `kgraph test --json` prints it."""
        return dict(json.loads(self._verdicts.json()))

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each model and number, the points of curves included."""
        import pandas

        return pandas.DataFrame(map(flat_row, self.to_dict()["results"]))

    def values(self, key: Key) -> NDArray[np.float64]:
        """Each sample's value of a single number, with NaN for undefined."""
        return np.array(self._verdicts.values(self._position(key)))

    def save_report(self, path: str | PathLike[str], title: str | None = None) -> None:
        """Write the findings and their figures as one web page that works offline."""
        page = {"title": title or os.path.basename(self._source or "Network"), "rerun": self._call}
        native = None if self._network is None else self._network._native
        if native is not None and self._source is not None and self._is_stored:
            native = native.with_stored_samples(self._source)
        self._verdicts.save_page((path, self._source), as_json(page), native, CALLER)

    def _position(self, key: Key) -> int:
        return position_of(self._document["results"], key)

    def __getitem__(self, key: Key) -> dict[str, Any]:
        return dict(self._document["results"][self._position(key)])

    def __reduce__(self) -> tuple[Any, tuple[Any, ...]]:
        return _restored, (
            self._verdicts.measurements(),
            self._document["alpha"],
            self._network,
            self._source,
            self._call,
            self._is_stored,
        )

    def __repr__(self) -> str:
        return self._verdicts.shown()[0].rstrip()

    def _repr_html_(self) -> str:
        return self._verdicts.shown()[1]


def _restored(
    measurements: str,
    alpha: float,
    network: Network | None,
    source: str | None,
    call: str | None,
    is_stored: bool = False,
) -> Result:
    verdicts = _native.Verdicts(measurements, as_json({"alpha": alpha}), Caller(quiet=True))
    return Result(verdicts, network, source, call, is_stored)
