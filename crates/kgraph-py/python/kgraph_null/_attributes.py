"""Node attributes that the user gives beside a graph."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ._caller import remark
from ._frames import is_pandas
from ._parsed import Columns

Attributes = Mapping[str, Mapping[Any, Any]]

# Headings of a DataFrame's column of nodes, the most telling first.
_KEY_NAMES = ["id", "node", "nodeid", "node_id", "name", "vertex", "label"]


def as_text(value: Any) -> str | None:
    """An attribute's value as kgraph stores it, or None if it is missing."""
    is_missing = value is None or type(value).__name__ in ("NAType", "NaTType")
    if is_missing or (isinstance(value, float | np.floating) and np.isnan(value)):
        return None
    # 1 and 1.0 are one value to Python, so they must be one category.
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _indexed_by_node(table: Any, labels: Sequence[Hashable]) -> Any:
    """A DataFrame with the nodes as its index. A column of them beats mere row numbers."""
    known = set(labels)
    texts = {str(label): label for label in labels}

    def nodes(values: Any) -> list[Any]:
        return [x if x in known else texts.get(str(x), x) for x in values]

    def matches(values: Any) -> int:
        return len(known.intersection(nodes(values)))

    by_name = {str(name).lower(): name for name in table.columns}
    keys = [by_name[name] for name in _KEY_NAMES if name in by_name]
    has_row_numbers = table.index.name is None and table.index.dtype.kind in "iu"
    if not keys and not matches(table.index):
        keys = table.columns[:1].tolist()
    key = max(keys, key=lambda name: matches(table[name]), default=None)
    if key is not None and matches(table[key]) and (has_row_numbers or not matches(table.index)):
        table = table.set_index(key)
        remark("chosen-column", f"the attributes were joined on the column {key!r}")
    if table.index.has_duplicates:
        repeat = table.index[table.index.duplicated()][0]
        raise ValueError(f"the attributes have several rows for the node {repeat!r}; keep one")
    return table.set_axis(nodes(table.index))


def joined(attributes: Attributes, labels: Sequence[Hashable]) -> Columns:
    """Each attribute's values in the order of the nodes."""
    if is_pandas(attributes):
        attributes = _indexed_by_node(attributes, labels)
    columns = {}
    for name, values in attributes.items():
        if not any(label in values for label in labels):
            raise ValueError(f"the attribute {name!r} has a value for none of the graph's nodes")
        columns[str(name)] = [values.get(label) for label in labels]
    return columns
