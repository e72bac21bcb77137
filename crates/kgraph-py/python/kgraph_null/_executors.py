"""Spreading a test over workers. Sample i is the same anywhere, so the split has no effect."""

import os
from concurrent.futures import FIRST_EXCEPTION, CancelledError, ThreadPoolExecutor, wait
from itertools import pairwise
from threading import Event
from typing import Any

from ._job import Job, measure

# Dask gets several tasks for each of its threads, so that a lost worker costs little.
_TASKS_PER_THREAD = 4
_MOST_SENDS = 3


def _ranges(count: int, parts: int) -> list[tuple[int, int]]:
    parts = min(count, parts)
    return list(pairwise(count * part // parts for part in range(parts + 1)))


def _on_dask(client: Any, job: Job) -> list[str]:
    client.wait_for_workers(1)
    waiting = _ranges(job.count, _TASKS_PER_THREAD * sum(client.nthreads().values()))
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
    # One task for each worker, so that each gets the graph once.
    workers = getattr(executor, "_max_workers", None) or os.cpu_count() or 1
    # Ctrl-C reaches other processes by itself, but not other threads.
    halt = Event() if isinstance(executor, ThreadPoolExecutor) else None
    futures = [executor.submit(measure, job, *span, halt) for span in _ranges(job.count, workers)]
    try:
        done, _ = wait(futures, return_when=FIRST_EXCEPTION)
        return [future.result() for future in done]
    finally:
        if halt is not None:
            halt.set()
        for future in futures:
            future.cancel()


def spread(executor: Any, job: Job) -> list[str]:
    """Measure all samples of a job on a Dask client or a concurrent.futures executor."""
    if hasattr(executor, "scatter"):
        return _on_dask(executor, job)
    if hasattr(executor, "submit"):
        return _on_futures(executor, job)
    raise TypeError("executor must be a Dask client or a concurrent.futures executor")
