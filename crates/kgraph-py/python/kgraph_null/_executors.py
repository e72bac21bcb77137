"""Spreading a test over workers. Sample i is the same anywhere, so the split has no effect."""

import math
import os
from collections import deque
from collections.abc import Iterable
from concurrent.futures import FIRST_EXCEPTION, CancelledError, ThreadPoolExecutor, wait
from functools import partial
from itertools import chain, pairwise
from threading import Event
from typing import Any

from ._caller import CALLER
from ._job import Function, Functions, Job, measure, measure_piece
from ._many import Many

# Dask gets several tasks for each of its threads, so that a lost worker costs little.
_TASKS_PER_THREAD = 4
_MOST_SENDS = 3
# No more of many networks are held at a time.
_NETWORKS_PER_THREAD = 2


def _ranges(count: int, parts: int) -> list[tuple[int, int]]:
    parts = min(count, parts)
    return list(pairwise(count * part // parts for part in range(parts + 1)))


def _is_dask(executor: Any) -> bool:
    return hasattr(executor, "scatter")


def _thread_count(executor: Any) -> int:
    if _is_dask(executor):
        executor.wait_for_workers(1)
        return int(sum(executor.nthreads().values()))
    if not hasattr(executor, "submit"):
        raise TypeError("executor must be a Dask client or a concurrent.futures executor")
    return getattr(executor, "_max_workers", None) or os.cpu_count() or 1


def _halt_for(executor: Any) -> Event | None:
    """Ctrl-C reaches other processes by itself, but not other threads."""
    return Event() if isinstance(executor, ThreadPoolExecutor) else None


def _stop(futures: Iterable[Any], halt: Event | None) -> None:
    if halt is not None:
        halt.set()
    for future in futures:
        future.cancel()


def _on_dask(client: Any, job: Job) -> list[str]:
    waiting = _ranges(job.count, _TASKS_PER_THREAD * _thread_count(client))
    parts: list[str] = []
    # Dask reruns the tasks of a lost worker, but gives up on them if the only copy of the job went
    # with it. Then the job is sent again.
    for _ in range(_MOST_SENDS):
        [shared] = client.scatter([job], hash=False)
        futures = {span: client.submit(measure, shared, *span, pure=False) for span in waiting}
        waiting = []
        try:
            for span, future in futures.items():
                try:
                    parts.append(future.result())
                except CancelledError:
                    waiting.append(span)
        finally:
            client.cancel([shared, *futures.values()])
        if not waiting:
            return parts
    raise RuntimeError(f"the cluster lost the graph {_MOST_SENDS} times")


def _on_futures(executor: Any, job: Job) -> list[str]:
    halt = _halt_for(executor)
    # One task for each worker, so that each gets the graph once.
    spans = _ranges(job.count, _thread_count(executor))
    futures = [executor.submit(measure, job, *span, halt) for span in spans]
    try:
        done, _ = wait(futures, return_when=FIRST_EXCEPTION)
        return [future.result() for future in done]
    finally:
        _stop(futures, halt)


def spread(executor: Any, job: Job) -> list[str]:
    """Measure all samples of a job on a Dask client or a concurrent.futures executor."""
    return _on_dask(executor, job) if _is_dask(executor) else _on_futures(executor, job)


def spread_many(executor: Any, many: Many, request: str, functions: dict[str, Function]) -> str:
    """Test many networks. A task is a whole network, or a share of one if they are few."""
    threads = _thread_count(executor)
    parts = math.ceil(threads / len(many))
    halt = _halt_for(executor)
    # Dask would hash the arguments, and take equal tasks for one.
    submit = partial(executor.submit, pure=False) if _is_dask(executor) else executor.submit
    under_way: deque[list[Any]] = deque()

    def receive_oldest() -> None:
        many.native.receive([future.result() for future in under_way[0]], CALLER)
        under_way.popleft()

    many.native.begin(request, CALLER)
    try:
        for position in range(len(many)):
            under_way.append([])
            if (own_request := many.native.send(position, many.load)) is not None:
                task = (measure_piece, Functions(many.current, functions, False), own_request)
                under_way[-1] += [submit(*task, part, parts, halt) for part in range(parts)]
            if len(under_way) > _NETWORKS_PER_THREAD * threads:
                receive_oldest()
        while under_way:
            receive_oldest()
    finally:
        _stop(chain.from_iterable(under_way), halt)
    return many.native.finish(CALLER)
