"""The records of a plant. Their fields are the tables' columns; see `tables`.

Dates of plant history are the plant's own clock time, with no zone. Moments at which the program
did something are UTC.
"""

import datetime as dt
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, ClassVar, TypeAlias


@dataclass(frozen=True)
class Key:
    """Marks a UUID column, and the table that it refers to."""

    table: str | None = None


@dataclass(frozen=True)
class Digest:
    """Marks the SHA-256 of bytes kept in the table `contents`."""


AssetId: TypeAlias = Annotated[str, Key("assets")]
ContentHash: TypeAlias = Annotated[str, Digest()]


def new_id() -> str:
    return str(uuid.uuid4())


def utc_now() -> dt.datetime:
    return dt.datetime.now(dt.UTC).replace(tzinfo=None)


@dataclass(frozen=True, kw_only=True, slots=True)
class Record:
    """`revision` is the audit entry that wrote this version, and is empty until the record is stored."""

    table: ClassVar[str]
    correctable: ClassVar[bool] = True

    id: Annotated[str, Key()] = field(default_factory=new_id)
    revision: Annotated[str, Key()] = ""
    voided: bool = False


@dataclass(frozen=True, kw_only=True, slots=True)
class Setting(Record):
    table = "settings"

    key: str
    value: Mapping[str, Any]


@dataclass(frozen=True, kw_only=True, slots=True)
class Asset(Record):
    table = "assets"

    tag: str
    name: str = ""
    type: str = ""
    group: str = ""
    location: str = ""
    parent_id: AssetId | None = None
    serial: str = ""
    maker: str = ""
    in_service: dt.date | None = None
    observed_from: dt.date | None = None
    rated_load_t: float | None = None
    design_life_years: float | None = None
    custom: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True, slots=True)
class Event(Record):
    table = "events"

    asset_id: AssetId
    kind: str
    date: dt.datetime
    restored: dt.datetime | None = None
    last_seen_sound: dt.datetime | None = None
    note: str = ""


@dataclass(frozen=True, kw_only=True, slots=True)
class StoredRun(Record):
    """`typed_over` names the parameters that the user set in place of what history gave."""

    table = "runs"
    correctable = False

    model: str
    model_version: str
    asset_id: AssetId | None
    group: str
    as_of: dt.date
    saved_at: dt.datetime
    saved_by: str
    given: tuple[str, ...]
    typed_over: tuple[str, ...]
    from_history: tuple[str, ...]
    summary: Mapping[str, Any]
    parameters_hash: ContentHash
    result_hash: ContentHash


@dataclass(frozen=True, kw_only=True, slots=True)
class Certificate(Record):
    table = "certificates"
    correctable = False

    series: str
    sequence: int
    number: str
    run_id: Annotated[str, Key("runs")] | None
    asset_id: AssetId | None
    group: str
    signer: str
    issued_at: dt.datetime
    pdf_hash: ContentHash


RECORD_TYPES: tuple[type[Record], ...] = (Setting, Asset, Event, StoredRun, Certificate)
