"""The network in a DataFrame, with the user's own labels and the way back to such a table."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native
from ._caller import CALLER
from ._frames import Frame, frame_of, is_missing, is_pandas, spelled
from ._matrices import Cells
from ._network import Edges, Weights, direction_of
from ._parsed import Asked, Parsed
from ._weighing import USUAL_KEY

_HOW_TO_ANSWER = (
    "Give the answer to `read(table, ...)`, or pass `biadjacency=True` for a two-mode table."
)


def _objects(labels: Sequence[Hashable]) -> Any:
    return np.fromiter(labels, object, len(labels))


@dataclass
class _EdgeTable:
    """Builds tables with a row for each edge."""

    # What stands for each node in a cell.
    cells: Any
    # In a two-mode network, whether each node belongs in the second column.
    is_second: Any
    names: list[Any]
    # That of both columns of nodes, or None if they differ.
    dtype: Any
    weight_name: Any
    is_pandas: bool

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        if self.is_second is not None and not directed:
            edges = np.where(self.is_second[edges[:, :1]], edges[:, ::-1], edges)
        columns = [self.cells[edges[:, 0]], self.cells[edges[:, 1]]]
        names = list(self.names)
        if weights is not None:
            columns.append(weights)
            names.append(self.weight_name)
        if not self.is_pandas:
            import polars

            types = None if self.dtype is None else dict.fromkeys(self.names, self.dtype)
            lists = {name: column.tolist() for name, column in zip(names, columns, strict=True)}
            return polars.DataFrame(lists, schema_overrides=types)
        import pandas

        # By position at first, since pandas lets two columns have one name.
        table = pandas.DataFrame(dict(enumerate(columns)))
        if self.dtype is None:
            return table.infer_objects().set_axis(names, axis=1)
        return table.astype({0: self.dtype, 1: self.dtype}).set_axis(names, axis=1)


@dataclass
class _MatrixTable:
    """Builds labelled matrices. A frame of polars has the rows' labels in its first column."""

    cells: Cells
    index: Any
    columns: Any
    polars_corner: str | None

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        cells = self.cells.build(nodes, edges, directed, weights)
        if self.polars_corner is None:
            import pandas

            return pandas.DataFrame(cells, self.index, self.columns)
        import polars

        columns = dict(zip(map(str, self.columns), cells.T, strict=True))
        return polars.DataFrame({self.polars_corner: list(self.index)} | columns)


def _own_labels(native: _native.Network, groups: list[list[Any]]) -> tuple[list[Any], list[Any]]:
    """Each node's label, and what stands for it in a cell. `groups` have the labels of each side.

    The two differ where the reader has put L and R before the names, since the sides share some.
    """
    names = native.names()
    by_side = [{spelled(label): label for label in group} for group in groups]
    known = by_side[-1] | by_side[0]
    if all(name in known for name in names) or _is_second(native) is None:
        labels = [known.get(name, name) for name in names]
        return labels, labels
    by_prefix = {"L": by_side[0], "R": by_side[-1]}
    return names, [by_prefix.get(name[0], {}).get(name[1:], name) for name in names]


def _is_second(native: _native.Network) -> Any:
    sides = dict(native.attributes()).get("mode")
    return None if sides is None else np.array(sides) == "2"


def _distinct(column: Any) -> list[Any]:
    is_plain = column.dtype != object
    return [x for x in (np.unique(column) if is_plain else column).tolist() if not is_missing(x)]


def _refuse_gaps(table: Any, column: Any) -> None:
    is_gap = list(map(is_missing, column)) if column.dtype == object else column != column
    if np.any(is_gap):
        position = int(np.argmax(is_gap))
        row = table.index[position] if is_pandas(table) else position
        raise ValueError(f"the edge in row {row!r} has a missing node")


def _as_edges(
    table: Any, frame: Frame, native: _native.Network, ends: list[int], weights: str | None
) -> Parsed:
    for end in ends:
        _refuse_gaps(table, frame.columns[end])
    labels, cells = _own_labels(native, [_distinct(frame.columns[end]) for end in ends])
    names = [frame.names[end] for end in ends]
    first, second = (frame.dtypes[end] for end in ends)
    # Without a header, the reader names a column by its position.
    weight_name = USUAL_KEY
    for position, name in enumerate(frame.names, 1):
        if weights == (spelled(name) if frame.has_header else str(position)):
            weight_name = name
    dtype = first if first == second else None
    sides = _is_second(native)
    kind = _EdgeTable(_objects(cells), sides, names, dtype, weight_name, is_pandas(table))
    return Parsed(native, kind, labels)


def _as_plain_pairs(table: Any, frame: Frame, directed: bool | None) -> Parsed:
    """The commonest large table, whose numbers need not be spelled one by one."""
    pairs = np.column_stack(frame.columns).astype("<i8").tobytes()
    native, raw = _native.Network.from_labels(pairs, directed, CALLER)
    labels = np.frombuffer(raw, "<i8")
    dtype = frame.dtypes[0] if frame.dtypes[0] == frame.dtypes[1] else None
    kind = _EdgeTable(labels, None, frame.names, dtype, USUAL_KEY, is_pandas(table))
    return Parsed(native, kind, labels.tolist())


def _as_nominations(table: Any, frame: Frame, native: _native.Network) -> Parsed:
    """Its samples are tables of edges."""
    # The later label of a node wins, and the first column has no gaps to make 7 into 7.0.
    all_cells = [cell for column in reversed(frame.columns) for cell in _distinct(column)]
    labels, _ = _own_labels(native, [all_cells])
    names = ["source", "target"]
    kind = _EdgeTable(_objects(labels), None, names, None, USUAL_KEY, is_pandas(table))
    return Parsed(native, kind, labels)


def _refuse_repeats(what: str, labels: list[Any]) -> None:
    for label, count in Counter(labels).items():
        if count > 1:
            raise ValueError(f"several {what} are labelled {label!r}; make the labels distinct")


def _with_names(native: _native.Network, sides: list[Any], tops: list[Any]) -> _native.Network:
    """A two-mode network with these labels, and L and R before them if the sides share any."""
    rows, columns = list(map(spelled, sides)), list(map(spelled, tops))
    if set(rows).isdisjoint(columns):
        return native.renamed(rows + columns)
    return native.renamed([f"L{name}" for name in rows] + [f"R{name}" for name in columns])


def _as_matrix(table: Any, frame: Frame, native: _native.Network, has_row_labels: bool) -> Parsed:
    is_second, height = _is_second(native), native.size()[0]
    width = height
    if is_second is not None:
        width = int(is_second.sum())
        height -= width
    row_numbers = table.index.tolist() if is_pandas(table) else list(range(len(table)))
    sides = frame.columns[0].tolist() if has_row_labels else row_numbers
    tops = frame.names[has_row_labels:]
    _refuse_repeats("rows", sides)
    _refuse_repeats("columns", tops)

    # The reader counts from 1 along a side whose labels it has not seen.
    if (len(sides), len(tops)) == (height, width):
        if is_second is not None:
            native = _with_names(native, sides, tops)
        elif not has_row_labels and not frame.has_header:
            native = native.renamed(list(map(spelled, sides)))
    labels, cells = _own_labels(native, [sides, tops])

    dtypes = [column.dtype for column in frame.columns[has_row_labels:] if column.dtype != object]
    shape = Cells((height, width), np.result_type(*dtypes or [float]), is_second is not None)
    index, columns = cells[:height], cells[-width:]
    corner = frame.names[0] if has_row_labels else ""
    if not is_pandas(table):
        return Parsed(native, _MatrixTable(shape, index, columns, corner), labels)
    import pandas

    side_name = table.index.name if frame.has_index or not has_row_labels else corner
    down = pandas.Index(index, name=side_name, tupleize_cols=False)
    across = pandas.Index(columns, name=table.columns.name, tupleize_cols=False)
    # Row numbers stay as they were, beside names along the top.
    if table.shape == (height, width):
        down = table.index
    return Parsed(native, _MatrixTable(shape, down, across, None), labels)


def parse(table: Any, asked: Asked, is_two_mode: bool = False) -> Parsed:
    """A DataFrame of any kind."""
    directed, key = asked.directed, asked.key
    frame = frame_of(table, is_two_mode)
    if key is None and not is_two_mode and frame.is_plain_pairs():
        return _as_plain_pairs(table, frame, directed)
    reading: dict[str, Any] = {"direction": direction_of(directed), "edge_weights": key is not None}
    reading["weights_are_lengths"] = asked.are_lengths
    if is_two_mode:
        reading |= {"two_mode": True, "format": "matrix", "row_labels": True}
    if key is not None and key in frame.names:
        reading["weight_column"] = str(frame.names.index(key) + 1)
    elif key is not None and key != USUAL_KEY:
        reading["weight_column"] = str(key)
    try:
        native = frame.read(reading)
    except ValueError as error:
        if getattr(error, "code", "") == "ambiguous-input":
            error.args = (f"{error}. {_HOW_TO_ANSWER}",)
        raise
    format, positions, weights, has_row_labels = native.account() or ("", None, None, False)
    if positions is not None:
        return _as_edges(table, frame, native, [position - 1 for position in positions], weights)
    if format == "matrix":
        return _as_matrix(table, frame, native, has_row_labels)
    return _as_nominations(table, frame, native)
