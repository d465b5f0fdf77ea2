"""An open plant: its store, with the store's refusals put into words."""

import getpass
import json
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

from remlife.sdk import InputError, Text, msg
from remlife_db import errors
from remlife_db.reader import Reader
from remlife_db.records import Setting
from remlife_db.store import Store
from remlife_db.writer import Writer

STORE_SUFFIX = ".remlife"
_SETTINGS_NAMESPACE = uuid.UUID("3f0c1f4e-6b0d-4a51-9c57-52656d6c6966")


class Plant:
    def __init__(self, store: Store) -> None:
        self._store = store

    @classmethod
    def open(cls, path: Path) -> Self:
        with _in_words():
            return cls(Store.open(path))

    @classmethod
    @contextmanager
    def draft(cls, path: Path) -> Iterator[Self]:
        """A new plant to fill. Its file appears only if the block ends well."""
        with _in_words(), Store.draft(path) as store:
            yield cls(store)

    @classmethod
    @contextmanager
    def for_writing(cls, path: Path, dry_run: bool = False) -> Iterator[Self]:
        """The plant at `path`, made on this first write if there is none."""
        if path.exists():
            with cls.open(path) as plant:
                yield plant
        elif dry_run:
            with TemporaryDirectory() as folder, cls.draft(Path(folder, path.name)) as plant:
                yield plant
        else:
            with cls.draft(path) as plant:
                yield plant

    @property
    def path(self) -> Path:
        return self._store.path

    @contextmanager
    def read(self) -> Iterator[Reader]:
        with _in_words(), self._store.read() as reader:
            yield reader

    @contextmanager
    def write(self) -> Iterator[Writer]:
        with _in_words(), self._store.write(current_user()) as writer:
            yield writer

    def close(self) -> None:
        self._store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()


def current_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError, ImportError):
        return "unknown user"


def setting(reader: Reader, key: str) -> Mapping[str, Any]:
    return next((found.value for found in reader.find(Setting, key=key)), {})


def put_setting(writer: Writer, key: str, value: Mapping[str, Any], reason: str) -> None:
    # The id follows from the key, so one setting made on two workstations is one record.
    setting_id = str(uuid.uuid5(_SETTINGS_NAMESPACE, key))
    stored = writer.get(Setting, setting_id)
    if stored is None:
        writer.add(Setting(id=setting_id, key=key, value=value), reason)
    elif stored.value != json.loads(json.dumps(value)) or stored.voided:
        writer.correct(replace(stored, value=value, voided=False), reason)


@contextmanager
def _in_words() -> Iterator[None]:
    try:
        yield
    except errors.ChangedMeanwhile as error:
        raise InputError(
            msg("Someone else changed this record after you opened it. Open it again to see their change.")
        ) from error
    except errors.FileError as error:
        raise InputError(_wording(error)) from error


def _wording(error: errors.FileError) -> Text:
    path, cause = str(error.path), error.detail
    return {
        errors.MissingStore: msg("There is no store at {path}.", path=path),
        errors.NotAStore: msg("{path} is not a Remlife store. It was left untouched.", path=path),
        errors.NewerStore: msg(
            "{path} comes from a newer version of Remlife (format {revision}). It was left untouched; "
            "update Remlife to open it.",
            path=path,
            revision=cause,
        ),
        errors.StoreExists: msg(
            "{path} already exists. It was left untouched; choose another name.", path=path
        ),
        errors.StoreBusy: msg("Another program is using {path}. Nothing was changed; try again.", path=path),
        errors.StoreReadOnly: msg("{path} or its folder is read-only. Nothing was changed.", path=path),
        errors.DiskFull: msg("The disk that holds {path} is full. Nothing was changed.", path=path),
        errors.StoreDamaged: msg("{path} is damaged ({cause}). Nothing was changed.", path=path, cause=cause),
        errors.StoreUnreachable: msg(
            "{path} cannot be read or written ({cause}). Nothing was changed.", path=path, cause=cause
        ),
    }[type(error)]
