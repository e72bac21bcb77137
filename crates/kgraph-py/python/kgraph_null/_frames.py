"""A DataFrame of pandas or polars, handed to the reader that takes the same table in a file."""

import sys
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native
from ._arguments import as_json
from ._caller import CALLER, Caller

_END_NAMES = ("source", "target", "from", "to")
# pandas gives this name to the empty corner of a file.
_UNNAMED = "Unnamed: 0"


def is_a(value: Any, module: str, name: str) -> bool:
    """Like isinstance, without importing a library that the user has not."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_pandas(value: Any) -> bool:
    """Whether this is a DataFrame of pandas."""
    return is_a(value, "pandas", "DataFrame")


def is_frame(value: Any) -> bool:
    """Whether this is a DataFrame of either library."""
    return is_pandas(value) or is_a(value, "polars", "DataFrame")


@dataclass
class Frame:
    """The columns of a table, with its index as the first if that is more than row numbers."""

    names: list[Any]
    # One NumPy array for each. A missing value is None or NaN.
    columns: list[Any]
    # The type of each in its own library.
    dtypes: list[Any]
    has_header: bool = True
    has_index: bool = False
    # Whether its index and its columns show that it is a matrix.
    is_matrix: bool = False

    def is_plain_pairs(self) -> bool:
        """Whether it is two columns of whole numbers, with headings that leave nothing to read."""
        has_integers = all(column.dtype.kind == "i" or not len(column) for column in self.columns)
        return has_integers and self.names in ([0, 1], ["source", "target"]) and not self.has_index

    def read(self, reading: dict[str, Any], caller: Caller = CALLER) -> _native.Network:
        """The network. `reading` has the options of a reader."""
        if len(self.columns) < 2:
            raise ValueError("a table of edges needs two columns")
        reading = {key: value for key, value in reading.items() if value is not None}
        if self.is_matrix and "format" not in reading and "source_column" not in reading:
            reading.setdefault("row_labels", True)
        elif len(self.columns) == 2 and not self.has_index:
            reading.setdefault("format", "edgelist")
        headings = ["" if name == _UNNAMED else spelled(name) for name in self.names]
        columns = [_raw(column) for column in self.columns]
        headings = headings if self.has_header else []
        return _native.Network.from_frame(headings, columns, as_json(reading), caller)


def spelled(label: Any) -> str:
    """A label as a file would have it. pandas makes 7 into 7.0 in a column that has gaps."""
    is_whole = isinstance(label, float | np.floating) and float(label).is_integer()
    return str(int(label) if is_whole else label)


def is_missing(value: Any) -> bool:
    """Whether a cell is None or NaN."""
    return value is None or (isinstance(value, float) and value != value)


def _raw(column: Any) -> tuple[bytes, bool, list[str] | None]:
    if column.dtype.kind == "f":
        return column.astype("<f8").tobytes(), True, None
    if np.can_cast(column.dtype, np.int64):
        return column.astype("<i8").tobytes(), False, None
    codes: dict[str, int] = {}
    texts = (None if is_missing(value) else spelled(value) for value in column.tolist())
    positions = [-1 if text is None else codes.setdefault(text, len(codes)) for text in texts]
    return np.array(positions, "<i8").tobytes(), False, list(codes)


def _of_pandas_column(column: Any) -> Any:
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "biuf":
        return column.to_numpy()
    return np.where(column.isna(), None, column.to_numpy(object))


def _of_polars_column(column: Any) -> Any:
    is_plain = column.dtype.is_float() or (column.dtype.is_integer() and not column.null_count())
    return column.to_numpy() if is_plain else np.fromiter(column.to_list(), object, len(column))


def frame_of(table: Any, is_two_mode: bool = False) -> Frame:
    """Take a DataFrame apart."""
    if not is_pandas(table):
        columns = [_of_polars_column(column) for column in table.get_columns()]
        return Frame(list(table.columns), columns, list(table.dtypes))
    if table.index.nlevels > 1:
        table = table.reset_index(allow_duplicates=True)
    names: list[Hashable] = table.columns.tolist()
    columns = [_of_pandas_column(column) for _, column in table.items()]
    dtypes = table.dtypes.tolist()
    index, (height, width) = table.index, table.shape
    has_header = names != list(range(width))
    has_end = str(index.name).lower() in _END_NAMES
    # Whole numbers are row numbers, perhaps of a filtered table, unless more speaks for them.
    is_numbered = index.dtype.kind in "iuMm"
    is_square = height == width and set(map(spelled, index)) == set(map(spelled, names))
    is_crosstab = index.name is not None and table.columns.name is not None
    # Such as the numbers of sites, beside the names of species.
    has_ids = (
        is_numbered
        and has_header
        and height == width > 2
        and index.tolist() != list(range(height))
        and all(column.dtype != object for column in columns)
        and not _native.suggest_edges(list(map(spelled, names)))
    )
    is_matrix = is_crosstab or has_ids or (is_square and (has_header or not is_numbered))
    if is_two_mode:
        has_label_column = names[0] == _UNNAMED or any(isinstance(x, str) for x in columns[0])
        if is_numbered and has_label_column:
            return Frame(names, columns, dtypes, is_matrix=True)
        is_matrix = True
    if is_numbered and not (is_matrix or has_end):
        return Frame(names, columns, dtypes, has_header)
    corner = index.name if has_end else ""
    columns = [_of_pandas_column(index.to_series()), *columns]
    dtypes = [index.dtype, *dtypes]
    return Frame([corner, *names], columns, dtypes, has_header or is_matrix, True, is_matrix)
