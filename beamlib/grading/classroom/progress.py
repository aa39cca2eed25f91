"""How many cores to use, and how far the work has got."""

import os
from collections.abc import Iterable
from typing import TypeVar

from tqdm import tqdm

Item = TypeVar("Item")


def cores(jobs: int | None) -> int:
    if jobs is not None and jobs < 1:
        raise ValueError(f"jobs must be at least 1, not {jobs}.")
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return jobs or allowed or 1


def counted(items: Iterable[Item], total: int, verb: str, show: bool) -> Iterable[Item]:
    """The items, with a progress bar on a terminal. A log gets nothing."""
    return tqdm(
        items,
        desc=verb,
        total=total,
        bar_format="{desc} {n} of {total} |{bar}| {remaining} left",
        disable=None if show and total else True,  # None: only if stderr is not a terminal
    )
