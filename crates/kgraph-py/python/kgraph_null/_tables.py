"""What a DataFrame is: edges or a matrix. The rules are those for the same table in a file."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native
from ._caller import remark

# A long table is judged by about this many of its rows, and a wide one by a corner of this side.
_ROWS = 4000
_SIDE = 200

_CHOICES = (
    "for edges pass the two columns of nodes alone, as table[['a', 'b']]; for a two-mode table "
    "pass `biadjacency=True`, with the rows' labels as the index; for an adjacency matrix pass "
    "scipy.sparse.csr_array(matrix)"
)


@dataclass
class EdgeColumns:
    """The table lists edges, between the columns at these positions."""

    source: int
    target: int


@dataclass
class Matrix:
    """The table is a matrix. This is it with the rows' labels as its index."""

    table: Any
    two_mode: bool


def choose(rows: list[list[Any]], header: bool) -> tuple[tuple[int, int] | None, bool, bool]:
    """The node columns if there are any, whether a column labels the rows, and if it has sides."""
    try:
        return _native.choose_table(rows, header)
    except ValueError as cause:
        raise ValueError(f"cannot tell how to read this table ({cause}); {_CHOICES}") from None


def _rows(table: Any, has_header: bool, has_index: bool) -> list[list[Any]]:
    """The cells as a file would hold them, with None for those that are missing."""
    rows: list[list[Any]] = table.to_numpy(object, na_value=None).tolist()
    # pandas gives this name to the empty corner of a file.
    header = ["" if name == "Unnamed: 0" else name for name in table.columns]
    if has_index:
        rows = [[label, *row] for label, row in zip(table.index, rows, strict=True)]
        header = ["", *header]
    return [header, *rows] if has_header else rows


def _named_ends(table: Any) -> EdgeColumns | None:
    names = [str(name).lower() for name in table.columns]
    for source, target in [("source", "target"), ("from", "to")]:
        if source in names and target in names:
            return EdgeColumns(names.index(source), names.index(target))
    return None


def _excerpt(table: Any) -> Any:
    height, width = table.shape
    if width > _SIDE:
        # A square stays square, with or without a column of labels.
        cut = width - _SIDE
        return table.iloc[: height - cut if abs(height - width) <= 1 else _SIDE // 2, :_SIDE]
    if height > _ROWS:
        return table.iloc[np.r_[:_SIDE, _SIDE : height - 1 : height // _ROWS, height - 1]]
    return table


def as_two_mode(table: Any) -> Matrix:
    """A table that the user calls two-mode. A first column of words labels the rows."""
    has_label_column = table.index.dtype.kind in "iu" and (
        table.columns[0] == "Unnamed: 0" or any(isinstance(x, str) for x in table.iloc[:, 0])
    )
    return Matrix(table.set_index(table.columns[0]) if has_label_column else table, True)


def edges_or_matrix(table: Any) -> EdgeColumns | Matrix:
    """The one reading that the table allows, or a ValueError that lists the ways to say which."""
    height, width = table.shape
    if width < 2:
        raise ValueError("a table of edges needs two columns")
    has_header = table.columns.tolist() != list(range(width))
    # Whole numbers in the index are row numbers, perhaps of a table that was filtered.
    has_index = table.index.dtype.kind not in "iuMm" and table.index.nlevels == 1
    is_square = height == width and set(map(str, table.index)) == set(map(str, table.columns))
    if is_square and (has_header or has_index):
        return Matrix(table, False)
    if named := _named_ends(table):
        return named
    if height == 0 or (width == 2 and not has_index):
        return EdgeColumns(0, 1)
    rows = _rows(_excerpt(table), has_header, has_index)
    ends, has_row_labels, two_mode = choose(rows, has_header)
    if ends is not None:
        source, target = (max(column - has_index, 0) for column in ends)
        target += source == target
        if (source, target) != (0, 1):
            first, second = table.columns[[source, target]]
            remark("chosen-node-columns", f"edges run from column {first!r} to column {second!r}")
        return EdgeColumns(source, target)
    if has_row_labels and not has_index:
        table = table.set_index(table.columns[0])
    return Matrix(table, two_mode or table.shape[0] != table.shape[1])
