"""Runs page jobs on all cores, and remembers their results."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import TracebackType
from typing import Any, Generic, Self, TypeVar

from pydantic import TypeAdapter

from shaftbook.cache import Cache, file_digest
from shaftbook.errors import InputError

T = TypeVar("T")
MAX_WORKERS = 4  # each holds a PDF library and a page; more would pass 1 GB for little gain


@dataclass(frozen=True)
class Job(Generic[T]):
    """`function(path, page, *arguments)`, whose result has the type `result`."""

    function: Callable[..., T]
    result: Any
    path: Path
    page: int
    arguments: tuple[object, ...] = ()


@cache
def _adapter(result: Any) -> TypeAdapter[Any]:
    return TypeAdapter(result)


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(100_000)  # a page makes many small objects and few cycles
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A worker that outlived a killed run would hold its output pipes open for ever."""
    parent = multiprocessing.parent_process()
    assert parent
    started_by = os.getppid()
    while parent.is_alive() and os.getppid() == started_by:
        time.sleep(0.5)
    os._exit(1)


class Workers:
    def __init__(self, store: Cache | None = None) -> None:
        self.store = store or Cache()
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self._pool = ProcessPoolExecutor(min(cores, MAX_WORKERS), initializer=_prepare)
        self._pool.submit(int).result()  # start the processes now, before this one grows or starts threads
        self._checksums: dict[Path, str] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None) -> None:
        self._pool.shutdown(cancel_futures=True)

    def run(self, jobs: list[Job[T]], label: str) -> list[T]:
        results: dict[int, T] = {}
        for index, job in enumerate(jobs):
            if self.store.folder and (kept := self.store.get(*self._key(job))) is not None:
                results[index] = _adapter(job.result).validate_python(kept)
        futures = {
            self._pool.submit(job.function, job.path, job.page, *job.arguments): index
            for index, job in enumerate(jobs)
            if index not in results
        }
        for future in as_completed(futures):
            job = jobs[futures[future]]
            try:
                results[futures[future]] = result = future.result()
            except BrokenProcessPool as error:
                raise InputError(f"{job.path}: reading it crashed near page {job.page}. Save the PDF anew.") from error
            if self.store.folder:
                self.store.put(*self._key(job), value=_adapter(job.result).dump_python(result, mode="json"))
            _show_progress(label, len(results), len(jobs))
        return [results[index] for index in range(len(jobs))]

    def _key(self, job: Job[T]) -> tuple[object, ...]:
        if job.path not in self._checksums:
            self._checksums[job.path] = file_digest(job.path)
        return job.function.__name__, self._checksums[job.path], job.page, repr(job.arguments)


def _show_progress(label: str, done: int, total: int) -> None:
    if sys.stderr.isatty():
        bar = f"{label} [{'#' * (24 * done // total):24}] {done}/{total}" if done < total else ""
        print(f"\r\x1b[K{bar}", end="", file=sys.stderr, flush=True)
