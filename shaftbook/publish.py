"""Puts a folder of output in place whole or not at all, and leaves alone what it did not write."""

import ctypes
import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from shaftbook.errors import InputError, writing

_AT_CWD, _RENAME_EXCHANGE = -100, 2


def files_in(folder: Path) -> set[str]:
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if not path.is_dir() or path.is_symlink()}


@contextmanager
def publishing(out: Path, written_before: Callable[[Path], set[str]]) -> Iterator[Path]:
    """Gives an empty folder to fill. If the block ends well, its files replace those that `written_before` lists."""
    out = out.resolve()
    stage = out.with_name(f".{out.name}.new")
    with writing(out):
        if out.exists() and not out.is_dir():
            raise InputError(f"{out}: it is a file. Give --out a folder.")
        out.parent.mkdir(parents=True, exist_ok=True)
        with _lock(out.parent):
            if not os.access(out.parent, os.W_OK) or out.is_mount():
                stage = out / ".shaftbook.new"
            _recover(out, stage)
            stage.mkdir()
            try:
                yield stage
                _put_in_place(stage, out, written_before(out) if out.exists() else set())
            finally:
                shutil.rmtree(stage, ignore_errors=True)


@contextmanager
def _lock(folder: Path) -> Iterator[None]:
    """A second run waits here. The system lifts the lock if the run is killed."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


def _recover(out: Path, stage: Path) -> None:
    """Clear up after a run that was killed."""
    old = out.with_name(f".{out.name}.old")
    if old.is_dir() and not out.exists():
        old.rename(out)
    for leftover in (old, stage):
        shutil.rmtree(leftover, ignore_errors=True)


def _put_in_place(stage: Path, out: Path, ours: set[str]) -> None:
    if not out.exists():
        stage.rename(out)
        return
    new = files_in(stage)
    present = files_in(out)
    foreign = {name for name in present - ours if not name.startswith(f"{stage.name}/")}
    for name in sorted(new):
        if (out / name).is_dir() or (name in foreign and (out / name).read_bytes() != (stage / name).read_bytes()):
            raise InputError(f"{out / name}: Shaftbook did not write this file. Move it, or choose another --out.")
    is_all_ours = not foreign - new and not any(path.is_dir() and not any(path.iterdir()) for path in out.rglob("*"))
    if is_all_ours and stage.parent != out and not Path.cwd().is_relative_to(out):
        shutil.copymode(out, stage)
        _swap(stage, out)
        return
    # Among other people's files, the finished ones move in one by one. The list of ours, at the top, goes last.
    for name in sorted((ours & present) - new):
        (out / name).unlink()
        with suppress(OSError):
            (out / name).parent.rmdir()
    for name in sorted(new, key=lambda name: (name.endswith(".json") and "/" not in name, name)):
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (stage / name).replace(out / name)


def _swap(stage: Path, out: Path) -> None:
    """In one step where the system can; else in two, between which `_recover` can pick up."""
    exchange = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    if exchange and exchange(_AT_CWD, os.fsencode(stage), _AT_CWD, os.fsencode(out), _RENAME_EXCHANGE) == 0:
        return
    old = out.rename(out.with_name(f".{out.name}.old"))
    stage.rename(out)
    shutil.rmtree(old)
