"""Timing that all benchmarks share."""

import os
import platform
import time
from collections.abc import Callable, Iterable, Sequence


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def best_of(repeats: int, *rivals: Callable[[], object]) -> list[float]:
    """Each rival's least time. They take turns, so that a busy moment hits all alike."""
    rounds = [[seconds(work) for work in rivals] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """As Markdown, ready for the docs."""
    print("|", " | ".join(headings), "|\n|" + "---|" * len(headings))
    for row in rows:
        print(
            "|",
            " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row),
            "|",
            flush=True,
        )
    print(f"\nPython {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
