"""What the user asks of the edge weights."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from . import _native

Weight = str | bool | None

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
    def thins(self) -> bool:
        """Whether light edges are to be left out."""
        return self.threshold is not None or self.density is not None

    @property
    def key(self) -> str | None:
        """The edge attribute or column to read, if any is to be."""
        if not self.keeps and not self.thins:
            return None
        return USUAL_KEY if self.weight is None or isinstance(self.weight, bool) else self.weight

    def suited_to(self, models: Sequence[str], statistics: Sequence[str]) -> "Weighing":
        """With the weights turned on if a model or statistic needs them."""
        if self.keeps or not _native.needs_edge_weights([*models], [*statistics]):
            return self
        return replace(self, weight=USUAL_KEY)


UNWEIGHTED = Weighing()
