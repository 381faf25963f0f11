"""Sharing a map's sizing among the processor's cores."""

import os
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

T = TypeVar("T")

_WORTH_IT = 100  # rankings; fewer are done before the workers have started
_MOST_WORKERS = 4  # each holds about 100 MB


def shared_out(
    job: Callable[..., T], tasks: Sequence[tuple[Any, ...]], rankings: int
) -> Iterator[T]:
    """`job(*task)` for each task, in order. `rankings` is the size of the whole piece of work."""
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    if rankings < _WORTH_IT or workers == 1:
        return (job(*task) for task in tasks)
    # Unlike multiprocessing, joblib does not run the caller's script again in each worker.
    from joblib import Parallel, delayed

    pool = Parallel(workers, return_as="generator", batch_size=1, pre_dispatch="all")
    return iter(pool(delayed(job)(*task) for task in tasks))
