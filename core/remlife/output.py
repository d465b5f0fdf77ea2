"""Writing a file for the user: whole or not at all, and never over a store."""

import os
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from remlife.sdk import InputError, msg


@contextmanager
def output_file(path: Path, private: bool = False) -> Iterator[Callable[[bytes], None]]:
    """Yield the function that writes `path`. A path that cannot be written is refused before the block."""
    unfinished = path.absolute().with_name(f".{uuid.uuid4()}.unfinished") if path.name else path

    def write(content: bytes) -> None:
        with _explained(path):
            with unfinished.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            unfinished.replace(path)

    with _explained(path):
        _require_replaceable(path)
        unfinished.touch(0o600 if private else 0o666)
    try:
        yield write
    finally:
        unfinished.unlink(missing_ok=True)


def write_file(path: Path, content: bytes, private: bool = False) -> None:
    with output_file(path, private) as write:
        write(content)


def _require_replaceable(path: Path) -> None:
    if not path.exists():
        return
    if not path.is_file():
        raise InputError(msg("{path} is not a file. Give a file name.", path=str(path)))
    with path.open("rb") as file:
        if file.read(15) == b"SQLite format 3":
            raise InputError(msg("{path} is a database and will not be overwritten.", path=str(path)))


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = error.strerror or str(error)
        raise InputError(msg("{path} cannot be written: {cause}.", path=str(path), cause=cause)) from error
