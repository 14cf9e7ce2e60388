"""Sharing a class's documents among processes, a few students at a time."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from freebody.exams import workers

if TYPE_CHECKING:
    # The command needs `processes_for` before it imports anything slow.
    from freebody.keys.model import Engine

Item = TypeVar("Item")
Result = TypeVar("Result")

_LARGEST: dict["Engine", int] = {"embedded": 10, "latex": 25}
# Each batch costs the PDF engine about half a paper.
_SMALLEST = 2
# Starting a process costs about as much as this many papers.
_PAPERS_PER_PROCESS = 15


def processes_for(papers: int) -> int:
    """As many as pay."""
    return min(workers.available_cores(), 1 + papers // _PAPERS_PER_PROCESS)


def in_batches(
    setup: Callable[..., Callable[[Sequence[Item]], list[Result]]],
    arguments: tuple[Any, ...],
    items: Sequence[Item],
    engine: "Engine",
    processes: int | None,
) -> Iterator[Result]:
    """As `workers.run`, for a worker that takes several items at once. With no `processes`, as many as pay."""
    processes = processes or processes_for(len(items))
    for results in workers.run(setup, arguments, list(_batches(items, engine, processes)), processes, joins_in=True):
        yield from results


def _batches(items: Sequence[Item], engine: "Engine", processes: int) -> Iterator[Sequence[Item]]:
    """They shrink towards the end, so that all processes finish together, unless each costs a run of pdflatex."""
    at, even_share = 0, math.ceil(len(items) / processes)
    while at < len(items):
        size = min(_LARGEST[engine], even_share)
        if engine != "latex" and processes > 1:
            size = min(size, max(_SMALLEST, math.ceil((len(items) - at) / (processes * (workers.AHEAD + 1)))))
        yield items[at : at + size]
        at += size
