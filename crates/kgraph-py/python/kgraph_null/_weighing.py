"""What the user asks of the edge weights."""

from dataclasses import dataclass
from typing import Any

Weight = str | int | bool | None

USUAL_KEY = "weight"


@dataclass(frozen=True)
class Weighing:
    """The arguments `weight`, `threshold` and `density`."""

    weight: Weight = None
    threshold: float | None = None
    density: float | None = None

    @property
    def keeps(self) -> bool:
        """Whether the graph and its samples are to have weights."""
        return self.weight is not None and self.weight is not False

    @property
    def key(self) -> Any:
        """The edge attribute or column to read, if any is to be."""
        if not self.keeps and self.threshold is None and self.density is None:
            return None
        return USUAL_KEY if self.weight is None or isinstance(self.weight, bool) else self.weight

    def as_reading(self) -> dict[str, Any]:
        """The same as options of a reader."""
        is_usual = self.weight is True or self.weight == USUAL_KEY
        return {
            "edge_weights": self.keeps,
            "weight_column": str(self.weight) if self.keeps and not is_usual else None,
            "threshold": None if self.threshold is None else float(self.threshold),
            "density": None if self.density is None else float(self.density),
        }
