"""The result of `nodes`, `pairs` and `sets`."""

import json
from typing import Any

from . import _native
from ._network import Network


def _keys_of(row: dict[str, Any]) -> list[Any]:
    if "pair" in row:
        return [row["pair"], row["pair"][::-1]]
    if "to" in row:
        return [(row["set"], row["to"])]
    return [row["node"] if "node" in row else row["set"]]


class Ranking:
    """Nodes, pairs or sets, the most surprising first. It prints as a table of the first twenty.

    `ranking[node]`, `ranking[first, second]`, `ranking[set]` or `ranking[set, to]` is one row as a
    dict. For pairs, `backbone` is the graph of those that share significantly more partners than
    chance gives.
    """

    def __init__(
        self, document: dict[str, Any], text: str, figure: str, backbone: Network | None
    ) -> None:
        self._document = document
        self._text = text
        self._figure = figure
        self.backbone = backbone

    @property
    def seed(self) -> int:
        """The seed that gives these results again."""
        return int(self._document["seed"])

    def to_dict(self) -> dict[str, Any]:
        """Everything, as the command prints it with `--json`, but with your own labels of nodes."""
        return {**self._document, "results": [dict(row) for row in self._document["results"]]}

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each listed node, pair or set."""
        import pandas

        return pandas.DataFrame(self._document["results"])

    def __getitem__(self, key: Any) -> dict[str, Any]:
        for row in self._document["results"]:
            if key in _keys_of(row):
                return dict(row)
        raise KeyError(key)

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_html_(self) -> str:
        return self._figure


def ranking_of(verdicts: _native.Verdicts, labels: dict[str, Any]) -> Ranking:
    """The verdicts, with the user's labels for the names of nodes, or of sets."""
    document = json.loads(verdicts.json())
    for row in document["results"]:
        if "pair" in row:
            row["pair"] = tuple(labels.get(name, name) for name in row["pair"])
        for key in row.keys() & {"node", "set", "to"}:
            row[key] = labels.get(row[key], row[key])
    backbone = verdicts.backbone()
    return Ranking(document, *verdicts.shown(), None if backbone is None else Network(backbone))
