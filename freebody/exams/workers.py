"""Sharing work among processes, with any start method, and stopping them at once."""

import gc
import importlib
import math
import multiprocessing
import os
import platform
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import cache, partial
from typing import Any, TypeVar

from freebody.courses import crashes
from freebody.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")

# Windows can wait for no more processes at once.
_MOST_ON_WINDOWS = 61
# So many items are handed to each other process at a time, to last it while this one works.
AHEAD = 3
_ENGINE_THREADS = "RAYON_NUM_THREADS"
# A variant is thousands of small objects that live for a moment. Looking for cycles less often saves time.
_SELDOM = 5000, 100, 100
# Pools that wait for their `run`, by their size.
_early: dict[int, ProcessPoolExecutor] = {}


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run(
    setup: Callable[..., Callable[[Item], Result]],
    arguments: tuple[Any, ...],
    items: Sequence[Item],
    jobs: int,
    *,
    joins_in: bool = False,
) -> Iterator[Result]:
    """`setup(*arguments)` makes a worker, once in each process; yields its result for each item in order.

    If this process `joins_in`, it is one of the `jobs`. It has its imports already, and so starts at once.
    """
    if not items:
        return
    processes = min(jobs, len(items))
    if platform.system() == "Windows":
        processes = min(processes, _MOST_ON_WINDOWS)
    if processes <= 1:
        yield from map(setup(*arguments), items)
        return
    others = processes - 1 if joins_in else processes
    pool = _early.pop(others, None) or _pool(others)

    def submit(item: Item) -> Future[Result]:
        return pool.submit(_work, setup, arguments, item)

    try:
        if joins_in:
            with _one_engine_thread():
                yield from _shared(submit, partial(setup, *arguments), items, others)
        else:
            futures = deque(map(submit, items))
            while futures:
                yield futures.popleft().result()
    except BrokenProcessPool as error:
        raise InputError(
            "A worker process stopped. Use --jobs 1; in a script, call Freebody under `if __name__ == '__main__':`."
        ) from error
    finally:
        _stop(pool)


@contextmanager
def head_start(module: str, others: int) -> Iterator[None]:
    """So many other processes import the `module` while this one does, and the next `run` for as many takes them."""
    if 0 < others < _MOST_ON_WINDOWS:
        _early[others] = _pool(others)
        for _ in range(others):
            _early[others].submit(_import, module)
    try:
        yield
    finally:
        if unused := _early.pop(others, None):
            _stop(unused)


def _pool(processes: int) -> ProcessPoolExecutor:
    # Forking would copy the PDF engine's threads in whatever state they are in.
    return ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _start)


def _stop(pool: ProcessPoolExecutor) -> None:
    for process in list(pool._processes.values()):
        process.kill()
    pool.shutdown(cancel_futures=True)


def _shared(
    submit: Callable[[Item], Future[Result]],
    setup: Callable[[], Callable[[Item], Result]],
    items: Sequence[Item],
    others: int,
) -> Iterator[Result]:
    """This process takes the next item whenever the `others` have enough to do."""
    waiting, futures = deque(items), deque[Future[Result]]()
    own_worker = cache(setup)
    while waiting:
        own_share = math.ceil(len(waiting) / (others + 1))
        wanted = AHEAD * others - sum(not future.done() for future in futures)
        futures += [submit(waiting.popleft()) for _ in range(min(wanted, len(waiting) - own_share))]
        futures.append(own := Future[Result]())
        try:
            with _blaming():
                own.set_result(own_worker()(waiting.popleft()))
        except Exception as error:
            # It waits its turn, so that the error that is reported does not depend on who was quicker.
            own.set_exception(error)
            waiting.clear()
        while futures and futures[0].done():
            yield futures.popleft().result()
    yield from (future.result() for future in futures)


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """As a worker does. A program that calls Freebody gets its own settings back."""
    usual = gc.get_threshold()
    if 0 < usual[0] < _SELDOM[0]:
        gc.set_threshold(*_SELDOM)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@contextmanager
def collecting_afterwards() -> Iterator[None]:
    """Look for cycles only when the work's own objects are gone. Until then nearly all of them are alive."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@collecting_afterwards()
def _import(module: str) -> None:
    importlib.import_module(module)


@contextmanager
def _one_engine_thread() -> Iterator[None]:
    """As in the other processes. The engine reads this when it is first used."""
    was_set = _ENGINE_THREADS in os.environ
    os.environ.setdefault(_ENGINE_THREADS, "1")
    try:
        yield
    finally:
        if not was_set:
            os.environ.pop(_ENGINE_THREADS, None)


def _start() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The processes already fill the cores, so threads in the PDF engine would only get in each other's way.
    os.environ.setdefault(_ENGINE_THREADS, "1")
    gc.set_threshold(*_SELDOM)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@cache
def _worker(setup: Callable[..., Callable[[Any], Any]], arguments: tuple[Any, ...]) -> Callable[[Any], Any]:
    return setup(*arguments)


def _work(setup: Callable[..., Callable[[Any], Any]], arguments: tuple[Any, ...], item: Any) -> Any:
    with _blaming():
        return _worker(setup, arguments)(item)


@contextmanager
def _blaming() -> Iterator[None]:
    try:
        yield
    except (InputError, OSError) as error:
        # The traceback travels back as text, so what it is to show is settled here.
        crashes.reveal_causes(error)
        raise
    except Exception as error:
        # Only here do its frames tell whose fault it is. Nor can every error be sent between processes.
        crashes.reveal_causes(error)
        raise crashes.blamed(error) from error
