"""Making a file so that it appears whole or not at all, and outlasts a power cut."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from weakref import WeakKeyDictionary

from remlife_db import errors
from remlife_db.records import new_id

# Closing any handle of a file drops the whole process's locks on it, so these are opened only by SQLite.
OPEN_FILES: WeakKeyDictionary[object, Path] = WeakKeyDictionary()


def is_open(path: Path) -> bool:
    return path.resolve() in list(OPEN_FILES.values())


@contextmanager
def system_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        kind = errors.DiskFull if error.errno in (errno.ENOSPC, errno.EDQUOT) else errors.StoreUnreachable
        raise kind(path, error.strerror or str(error)) from error


@contextmanager
def scratch_file(beside: Path) -> Iterator[Path]:
    scratch = beside.with_name(f".{new_id()}.unfinished")
    with system_errors(beside):
        beside.parent.mkdir(parents=True, exist_ok=True)
        scratch.touch(exist_ok=False)
    try:
        yield scratch
    finally:
        for leftover in (scratch, journal_of(scratch)):
            with suppress(OSError):
                leftover.unlink()


@contextmanager
def unfinished_file(path: Path) -> Iterator[Path]:
    """An empty file to fill, which gets the name `path` if the block ends well."""
    if path.exists():
        raise errors.StoreExists(path)
    with scratch_file(path) as scratch:
        yield scratch
        publish(scratch, path)


def journal_of(path: Path) -> Path:
    return path.with_name(f"{path.name}-journal")


def publish(finished: Path, path: Path) -> None:
    """Give a finished file its name, never over a file that has appeared there meanwhile."""
    with system_errors(path):
        with finished.open("rb+") as file:
            os.fsync(file.fileno())
        if not path.exists() and journal_of(path).exists():
            # Left by a store that was deleted after a crash. SQLite would play it into the new one.
            journal_of(path).rename(path.with_name(f"{path.name}-journal.{new_id()[:8]}"))
        try:
            os.link(finished, path)
        except OSError:
            # Memory sticks and some shares have no hard links.
            if path.exists():
                raise errors.StoreExists(path) from None
            finished.rename(path)
        else:
            finished.unlink()
        flush_folder(path.parent)


def flush_folder(folder: Path) -> None:
    if os.name == "posix":
        handle = os.open(folder, os.O_RDONLY)
        try:
            with suppress(OSError):  # some shares cannot
                os.fsync(handle)
        finally:
            os.close(handle)
