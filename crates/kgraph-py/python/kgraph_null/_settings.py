"""The keywords that many functions take as `test` does."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from . import _native
from ._arguments import as_options, threads_of
from ._given import Given, resolve
from ._remarks import remark
from ._weighing import Weighing

_READING = ("directed", "largest_component", "attributes", "biadjacency")


def read_as_told(
    graph: Any, settings: dict[str, Any], models: Sequence[str] = (), stats: Sequence[str] = ()
) -> tuple[Given, Sequence[Hashable]]:
    """The graph and its labels. The keywords that say how to read it are taken from `settings`."""
    weights = (settings.pop(name, None) for name in ("weight", "threshold", "density"))
    weighing = Weighing(*weights).suited_to(list(models), list(stats))
    reading = {name: settings.pop(name) for name in _READING if name in settings}
    return resolve(graph, weighing=weighing, members=settings.pop("set", None), **reading)


def require_none_left(settings: dict[str, Any]) -> None:
    """Refuse the keywords that nothing has taken."""
    if settings:
        raise TypeError(f"unexpected keyword argument {next(iter(settings))!r}")


@dataclass
class Run:
    """A graph, and how to sample a model of it."""

    given: Given
    labels: Sequence[Hashable]
    method: str | None
    options: dict[str, str]
    threads: int

    @staticmethod
    def of(graph: Any, model: str | None, stats: Sequence[str], settings: dict[str, Any]) -> "Run":
        """What is left of `settings` are the model's options."""
        given, labels = read_as_told(graph, settings, [model or ""], stats)
        method, threads = settings.pop("method", None), threads_of(settings.pop("threads", None))
        return Run(given, labels, method, as_options(settings), threads)

    @property
    def native(self) -> _native.Network:
        """The observed network."""
        return self.given.network._native

    def spec(self, model: str) -> tuple[str, str | None, dict[str, str]]:
        """The model as the native module takes it."""
        return model, self.method, self.options

    def sampler(self, model: str) -> _native.Model:
        """The model, after its notes and warnings have been given."""
        sampler = _native.Model(self.native, self.spec(model))
        remark(*sampler.remarks())
        return sampler
