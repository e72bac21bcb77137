"""Distances and fixed pairs that the user gives beside a graph."""

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ._frames import is_frame, is_pandas
from ._matrices import without_mask
from ._parsed import Columns

# Gives the native name of one of the user's nodes.
Naming = Callable[[Any], str]


def as_file(value: Any) -> dict[str, Any] | None:
    """A path as a step of an input, or None for anything else."""
    is_path = isinstance(value, str | os.PathLike)
    return {"file": {"path": os.fspath(value)}} if is_path else None


def distance_step(distances: Any, name_of: Naming) -> tuple[dict[str, Any], bytes | None]:
    """A path, an array or a DataFrame as a step of an input, and the cells of a matrix."""
    if file := as_file(distances):
        return file, None
    labels = None
    if is_pandas(distances):
        axes = [list(axis) for axis in (distances.index, distances.columns)]
        is_numbered = [axis == list(range(len(axis))) for axis in axes]
        if is_numbered[0] and len(axes[0]) == len(axes[1]):
            axes[0] = axes[1]
        if not all(is_numbered):
            labels = [[name_of(label) for label in axis] for axis in axes]
    elif is_frame(distances):
        labels = [[name_of(label) for label in distances.columns]] * 2
    elif hasattr(distances, "toarray"):
        raise ValueError("a sparse matrix cannot tell a distance of 0 from a gap; pass a dense one")
    try:
        cells = np.asarray(without_mask(distances), dtype="<f8")
    except (TypeError, ValueError) as error:
        raise ValueError(f"`distances` must be a path, or a matrix of numbers: {error}") from None
    if cells.ndim != 2:
        raise ValueError(
            f"`distances` must be a matrix, not of shape {cells.shape}; "
            "scipy's squareform makes one of what pdist gives"
        )
    return {"matrix": {"width": cells.shape[1], "labels": labels}}, cells.tobytes()


def coordinate_step(
    coordinates: Any, labels: Sequence[Hashable], columns: Columns
) -> tuple[dict[str, Any], Columns]:
    """A step of an input, and any further attributes that hold the coordinates."""
    if isinstance(coordinates, str):
        # NetworkX keeps a node's coordinates together, most often as "pos".
        values = columns.get(coordinates, [])
        if not any(np.ndim(value) for value in values):
            return {"coordinates": coordinates.split(",")}, {}
        points = values
    elif isinstance(coordinates, Mapping):
        points = [coordinates.get(label) for label in labels]
    elif is_frame(coordinates):
        raise TypeError("pass the table as `attributes`, and name its columns in `coordinates`")
    else:
        points = list(coordinates)
        if all(isinstance(name, str) for name in points):
            return {"coordinates": points}, {}
        _require_plain_order(labels, len(points))
    width = max((np.size(point) for point in points if point is not None), default=1)
    further: Columns = {f"coordinate{axis + 1}": [] for axis in range(width)}
    for point in points:
        numbers = [] if point is None else np.ravel(point).tolist()
        for axis, column in enumerate(further.values()):
            column.append(numbers[axis] if axis < len(numbers) else None)
    return {"coordinates": list(further)}, further


def _require_plain_order(labels: Sequence[Hashable], count: int) -> None:
    if count != len(labels):
        raise ValueError(f"`coordinates` has {count} rows, and the network {len(labels)} nodes")
    texts = [str(label) for label in labels]
    for first in (0, 1):
        numbers = [str(number) for number in range(first, first + count)]
        if texts != numbers and set(texts) == set(numbers):
            raise ValueError(
                "the rows of `coordinates` could follow either the order of the nodes or the "
                "numbers that name them; pass {node: coordinates}"
            )


def fixed_step(pairs: Any, name_of: Naming) -> dict[str, Any]:
    """A path, or pairs of nodes, as a step of an input."""
    if file := as_file(pairs):
        return file
    rows = pairs.to_numpy() if is_frame(pairs) else pairs
    listed = [list(row) if np.iterable(row) and not isinstance(row, str) else [] for row in rows]
    if any(len(pair) != 2 for pair in listed):
        raise ValueError("`fixed_pairs` takes a path, or pairs of nodes such as [(0, 1), (2, 5)]")
    return {"names": [[name_of(node) for node in pair] for pair in listed]}
