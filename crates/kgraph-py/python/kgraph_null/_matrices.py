"""Matrices of every kind: sparse, dense and labelled, square or two-mode."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._caller import remark
from ._network import Edges, Weights
from ._parsed import Parsed, native_of


@dataclass
class _Cells:
    """Builds matrices of one shape. In a two-mode one, the columns' nodes follow the rows'."""

    shape: tuple[int, int]
    dtype: Any
    two_mode: bool

    def positions(self, edges: Edges, directed: bool) -> tuple[Any, Any]:
        """The row and the column of each filled cell."""
        if not self.two_mode:
            arcs = edges if directed else np.concatenate([edges, edges[:, ::-1]])
            return arcs[:, 0], arcs[:, 1]
        rows, columns = edges.min(axis=1), edges.max(axis=1).astype(np.int64) - self.shape[0]
        if (rows >= self.shape[0]).any() or (columns < 0).any():
            raise ValueError(
                "this sample has edges within a side, which a two-mode table cannot hold; "
                'use `model="config"` without `one_mode`, or pass a NetworkX graph'
            )
        return rows, columns

    def values(self, count: int, weights: Weights) -> Any:
        """What the `count` filled cells hold. An undirected edge may fill two."""
        if weights is None:
            return np.ones(count, self.dtype)
        return np.resize(weights, count).astype(self.dtype)

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        matrix = np.zeros(self.shape, self.dtype)
        rows, columns = self.positions(edges, directed)
        matrix[rows, columns] = self.values(len(rows), weights)
        return matrix


@dataclass
class _Sparse:
    cells: _Cells
    matrix_type: Any

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        from scipy import sparse

        rows, columns = self.cells.positions(edges, directed)
        values = self.cells.values(len(rows), weights)
        return self.matrix_type(sparse.coo_array((values, (rows, columns)), self.cells.shape))


@dataclass
class _Labelled:
    cells: _Cells
    index: Any
    columns: Any

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        import pandas

        cells = self.cells.build(nodes, edges, directed, weights)
        return pandas.DataFrame(cells, self.index, self.columns)


def _parse_entries(
    entries: tuple[Any, Any, Any],
    cells: _Cells,
    labels: Sequence[Hashable],
    directed: bool | None,
    weighted: bool,
) -> Parsed:
    """`entries` are the rows, columns and values of the cells that are not zero."""
    rows, columns, values = entries
    is_edge = np.isfinite(values)
    if missing := int((~is_edge).sum()):
        remark(
            "missing-values", f"{missing} missing or infinite values in the matrix read as no edge"
        )
    rows, columns = rows[is_edge].astype(np.int64), columns[is_edge].astype(np.int64)
    values = values[is_edge]
    height, width = cells.shape
    sides = {"mode": [1] * height + [2] * width} if cells.two_mode else {}
    pairs = np.column_stack([rows, columns + height * cells.two_mode])
    if not weighted and (negative := int((values < 0).sum())):
        note = f"{negative} negative values read as plain edges, like the positive ones"
        remark("ignored-signs", note)
    ignored = ["weights"] * bool(not weighted and (values != 1).any())
    order = "undirected" if cells.two_mode else "cells"
    native = native_of(labels, pairs, values if weighted else None, order, directed)
    return Parsed(native, cells, labels, sides, ignored)


def _numbered(shape: tuple[int, ...], two_mode: bool) -> Sequence[Hashable]:
    if len(shape) != 2 or (shape[0] != shape[1] and not two_mode):
        raise ValueError(
            f"an adjacency matrix must be square, not of shape {shape}; "
            "pass `biadjacency=True` if its rows and columns are different nodes"
        )
    return range(shape[0] + shape[1] * two_mode)


def _dense_entries(array: Any) -> tuple[Any, Any, Any]:
    if array.dtype.kind not in "biuf":
        try:
            array = array.astype(float, casting="unsafe" if array.dtype == object else "safe")
        except (TypeError, ValueError) as error:
            raise ValueError(f"the cells of a matrix must be real numbers: {error}") from None
    rows, columns = array.nonzero()
    return rows, columns, array[rows, columns]


def parse_sparse(matrix: Any, directed: bool | None, two_mode: bool, weighted: bool) -> Parsed:
    """A SciPy sparse matrix."""
    labels = _numbered(matrix.shape, two_mode)
    stored = matrix.tocsr(copy=True)
    stored.sum_duplicates()
    stored.eliminate_zeros()
    listed, cells = stored.tocoo(), _Cells(matrix.shape, matrix.dtype, two_mode)
    entries = (listed.row, listed.col, listed.data)
    parsed = _parse_entries(entries, cells, labels, directed, weighted)
    parsed.kind = _Sparse(cells, type(matrix))
    return parsed


def parse_dense(array: Any, directed: bool | None, two_mode: bool, weighted: bool) -> Parsed:
    """A NumPy array."""
    labels = _numbered(array.shape, two_mode)
    entries = _dense_entries(array)
    cells = _Cells(array.shape, entries[2].dtype, two_mode)
    return _parse_entries(entries, cells, labels, directed, weighted)


def parse_labelled(table: Any, directed: bool | None, two_mode: bool, weighted: bool) -> Parsed:
    """A DataFrame whose index names the rows. Columns are joined to rows by label."""
    _numbered(table.shape, two_mode)
    for what, names in [("rows", table.index), ("columns", table.columns)]:
        if names.has_duplicates:
            repeat = names[names.duplicated()][0]
            raise ValueError(f"several {what} are labelled {repeat!r}; make the labels distinct")
    rows, columns = table.index.tolist(), table.columns.tolist()
    by_text = {str(label): label for label in columns}
    if two_mode and by_text.keys().isdisjoint(map(str, rows)):
        labels = rows + columns
    elif two_mode:
        labels = [f"L{label}" for label in rows] + [f"R{label}" for label in columns]
    elif by_text.keys() == set(map(str, rows)):
        table, labels = table[[by_text[str(label)] for label in rows]], rows
    elif rows == list(range(len(rows))):
        labels = columns
    else:
        labels = rows
    # pandas' own missing value is no number to NumPy.
    has_gaps = table.isna().to_numpy().any()
    entries = _dense_entries(
        table.to_numpy(object, na_value=np.nan) if has_gaps else table.to_numpy()
    )
    cells = _Cells(table.shape, entries[2].dtype, two_mode)
    parsed = _parse_entries(entries, cells, labels, directed, weighted)
    parsed.kind = _Labelled(cells, table.index, table.columns)
    return parsed
