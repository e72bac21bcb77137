"""Matrices of every kind: sparse or dense, square or two-mode."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._caller import remark
from ._network import Edges, Weights
from ._parsed import Asked, Parsed, native_of


def wide_enough(dtype: Any, weights: Any) -> Any:
    """The user's type if it holds these weights, and else a wider one.

    A type of whole numbers must hold their total too, so that all samples of a model have one type.
    """
    kind = np.dtype(dtype).kind
    if kind in "biu" and (weights == np.round(weights)).all():
        total = np.abs(weights).sum()
        most = 1 if kind == "b" else np.iinfo(dtype).max
        return dtype if total <= most else np.int64 if total < 2.0**63 else np.float64
    if kind == "f" and np.abs(weights).max(initial=0) <= np.finfo(dtype).max:
        return dtype if (weights.astype(dtype) == weights).all() else np.float64
    return np.float64 if kind in "biuf" else object


@dataclass
class Cells:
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
        return np.resize(weights, count).astype(wide_enough(self.dtype, weights))

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        rows, columns = self.positions(edges, directed)
        values = self.values(len(rows), weights)
        matrix = np.zeros(self.shape, values.dtype)
        matrix[rows, columns] = values
        return matrix


@dataclass
class _Sparse:
    cells: Cells
    matrix_type: Any

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        from scipy import sparse

        rows, columns = self.cells.positions(edges, directed)
        values = self.cells.values(len(rows), weights)
        return self.matrix_type(sparse.coo_array((values, (rows, columns)), self.cells.shape))


def _parse_entries(
    entries: tuple[Any, Any, Any],
    cells: Cells,
    labels: Sequence[Hashable],
    asked: Asked,
) -> Parsed:
    """`entries` are the rows, columns and values of the cells that are not zero."""
    rows, columns, values = entries
    weighted = asked.key is not None
    height, width = cells.shape
    is_gap = np.isnan(values)
    gaps = np.column_stack([rows[is_gap], columns[is_gap] + height * cells.two_mode])
    is_edge = np.isfinite(values)
    if missing := int((~is_edge).sum()):
        remark(
            "missing-values", f"{missing} missing or infinite values in the matrix read as no edge"
        )
    rows, columns = rows[is_edge].astype(np.int64), columns[is_edge].astype(np.int64)
    values = values[is_edge]
    sides = {"mode": [1] * height + [2] * width} if cells.two_mode else {}
    pairs = np.column_stack([rows, columns + height * cells.two_mode])
    if not weighted and (negative := int((values < 0).sum())):
        note = f"{negative} negative values read as plain edges, like the positive ones"
        remark("ignored-signs", note)
    ignored = ["weights"] * bool(not weighted and (values != 1).any())
    order = "undirected" if cells.two_mode else "cells"
    native = native_of(labels, pairs, values if weighted else None, order, asked)
    if len(gaps):
        native = native.with_missing_cells(gaps.astype("<u4").tobytes(), cells.two_mode)
    return Parsed(native, cells, labels, sides, ignored)


def _numbered(shape: tuple[int, ...], two_mode: bool) -> Sequence[Hashable]:
    if len(shape) != 2 or (shape[0] != shape[1] and not two_mode):
        raise ValueError(
            f"an adjacency matrix must be square, not of shape {shape}; "
            "pass `biadjacency=True` if its rows and columns are different nodes"
        )
    return range(shape[0] + shape[1] * two_mode)


def without_mask(array: Any) -> Any:
    """A plain array, with NaN in the cells that were masked."""
    if np.ma.is_masked(array):
        array = array.astype(float if array.dtype.kind in "biuf" else object).filled(np.nan)
    return np.asarray(array)


def _dense_entries(array: Any) -> tuple[Any, Any, Any]:
    if array.dtype.kind not in "biuf":
        try:
            array = array.astype(float, casting="unsafe" if array.dtype == object else "safe")
        except (TypeError, ValueError) as error:
            raise ValueError(f"the cells of a matrix must be real numbers: {error}") from None
    rows, columns = array.nonzero()
    return rows, columns, array[rows, columns]


def parse_sparse(matrix: Any, asked: Asked, two_mode: bool) -> Parsed:
    """A SciPy sparse matrix."""
    labels = _numbered(matrix.shape, two_mode)
    from scipy import sparse

    # Repeated entries add up, which in their own type could wrap round.
    given = matrix.tocoo()
    values = given.data if given.dtype.kind in "bc" else given.data.astype(float)
    stored = sparse.csr_array((values, (given.row, given.col)), given.shape)
    stored.eliminate_zeros()
    listed, cells = stored.tocoo(), Cells(matrix.shape, matrix.dtype, two_mode)
    entries = (listed.row, listed.col, listed.data)
    parsed = _parse_entries(entries, cells, labels, asked)
    parsed.kind = _Sparse(cells, type(matrix))
    return parsed


def parse_dense(array: Any, asked: Asked, two_mode: bool) -> Parsed:
    """A NumPy array."""
    labels = _numbered(array.shape, two_mode)
    entries = _dense_entries(without_mask(array))
    dtype = array.dtype if array.dtype.kind in "biuf" else entries[2].dtype
    cells = Cells(array.shape, dtype, two_mode)
    return _parse_entries(entries, cells, labels, asked)
