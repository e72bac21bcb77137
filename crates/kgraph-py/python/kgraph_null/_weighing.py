"""What the user asks of the edge weights."""

from dataclasses import dataclass
from typing import Any

import numpy as np

Weight = str | int | bool | None

USUAL_KEY = "weight"


def is_list(levels: Any) -> bool:
    """Whether it gives several densities or thresholds, and not one or none."""
    return np.ndim(levels) > 0


@dataclass(frozen=True)
class Weighing:
    """The arguments `weight`, `threshold`, `density`, `absolute` and `weights_are_lengths`."""

    weight: Weight = None
    threshold: float | None = None
    density: float | None = None
    absolute: bool = False
    are_lengths: bool = False

    @property
    def keeps(self) -> bool:
        """Whether the graph and its samples are to have weights."""
        return self.are_lengths or (self.weight is not None and self.weight is not False)

    @property
    def key(self) -> Any:
        """The edge attribute or column to read, if any is to be."""
        if not self.keeps and self.threshold is None and self.density is None:
            return None
        return USUAL_KEY if self.weight is None or isinstance(self.weight, bool) else self.weight

    def as_reading(self) -> dict[str, Any]:
        """The same as options of a reader."""
        is_usual = self.key == USUAL_KEY
        if is_list(self.threshold) or is_list(self.density):
            raise TypeError("a list of densities or thresholds is for `test`, `stats` and `report`")
        return {
            "absolute": bool(self.absolute),
            "weights_are_lengths": bool(self.are_lengths),
            "edge_weights": self.keeps,
            "weight_column": str(self.weight) if self.keeps and not is_usual else None,
            "threshold": None if self.threshold is None else float(self.threshold),
            "density": None if self.density is None else float(self.density),
        }
