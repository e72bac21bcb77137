"""The results for many networks."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from . import _native
from ._arguments import Path, as_json
from ._caller import CALLER
from ._result import flat_row, position_of

# What says which network a result is about.
_HEADING = ("network", "subject", "density", "threshold")


def _heading(item: dict[str, Any]) -> dict[str, Any]:
    is_thinned = "density" in item or "threshold" in item
    return {key: item[key] for key in (_HEADING if is_thinned else _HEADING[:1]) if key in item}


class _ByNetwork:
    """It iterates over the networks' names. A list's are its positions from 1, as text."""

    def __init__(self, document: str) -> None:
        self._json = document
        self._document = json.loads(document)
        self._items = {item["network"]: item for item in self._document["networks"]}

    @property
    def failed(self) -> dict[str, str]:
        """The networks that have no result, each with the reason."""
        return {item["network"]: item["message"] for item in self._document["failed"]}

    def to_dict(self) -> dict[str, Any]:
        """Everything, as the command prints it with `--json`."""
        return dict(json.loads(self._json))

    def _item(self, network: Any) -> dict[str, Any]:
        if str(network) in self.failed:
            raise KeyError(f"{network} has no result: {self.failed[str(network)]}")
        return dict(self._items[str(network)])

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)


class Comparison(_ByNetwork):
    """The findings of `test` for many networks. It prints as one long table.

    `comparison["spring"]` is one network's findings as a dict. `comparison["spring", "triangles"]`
    is one row, and with several models `comparison["spring", "config", "triangles"]`.
    """

    def __init__(self, document: str, call: str | None = None, paths: Sequence[str] = ()) -> None:
        super().__init__(document)
        self._call = call
        self._paths = paths

    @property
    def seed(self) -> int:
        """The seed that gives these results again."""
        return int(self._document["seed"])

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each network, model and number."""
        import pandas

        items = self.to_dict()["networks"]
        rows = [_heading(item) | flat_row(row) for item in items for row in item["results"]]
        return pandas.DataFrame(rows)

    def save_report(self, path: Path, title: str | None = None) -> None:
        """Write the findings and their figures as one web page that works offline."""
        page = as_json({"title": title, "rerun": self._call})
        _native.save_comparison(self._json, path, list(self._paths), page, CALLER)

    def __getitem__(self, key: Any) -> dict[str, Any]:
        if not isinstance(key, tuple) or str(key) in self._items:
            return self._item(key)
        rows = self._item(key[0])["results"]
        return dict(rows[position_of(rows, key[1] if len(key) == 2 else key[1:])])

    def __repr__(self) -> str:
        return _native.show_comparison(self._json, False).rstrip()

    def _repr_html_(self) -> str:
        return _native.show_comparison(self._json, True)


class Measures(_ByNetwork):
    """The numbers of `stats` for many networks. `measures["spring"]` has one network's by key."""

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each network and number."""
        import pandas

        return pandas.DataFrame(
            _heading(item) | {"statistic": key, "value": value}
            for name, item in self._items.items()
            for key, value in self[name].items()
        )

    def __getitem__(self, network: Any) -> dict[str, int | float | None]:
        item = self._item(network)
        return {key: item[key] for key in item if key not in (*_HEADING, "messages")}

    def __repr__(self) -> str:
        return "\n".join(f"{name}: {self[name]}" for name in self)
