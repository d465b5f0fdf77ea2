"""The tables. A record's columns come from its class, and a test holds the migrations to the same."""

import datetime as dt
import json
from dataclasses import fields
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

import sqlalchemy as sa

from remlife_db.records import RECORD_TYPES, Asset, Certificate, Digest, Key, Record, Setting

metadata = sa.MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "ix": "ix_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_name)s",
    }
)


class JsonText(sa.TypeDecorator[Any]):
    """JSON kept as text, so that every database gives back the very same numbers and key order."""

    impl = sa.Text
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: sa.Dialect) -> str:
        return json.dumps(value, ensure_ascii=False, allow_nan=False)

    def process_result_value(self, value: Any, dialect: sa.Dialect) -> Any:
        data = json.loads(value)
        return tuple(data) if isinstance(data, list) else data


_TYPES: dict[Any, sa.types.TypeEngine[Any]] = {
    str: sa.Text(),
    int: sa.Integer(),
    float: sa.Double(),
    bool: sa.Boolean(),
    dt.date: sa.Date(),
    dt.datetime: sa.DateTime(),
}
_UUID = sa.Uuid(as_uuid=False)


def _column(name: str, annotation: Any) -> sa.Column[Any]:
    nullable = get_origin(annotation) in (Union, UnionType)
    if nullable:
        (annotation,) = (member for member in get_args(annotation) if member is not NoneType)
    mark = get_args(annotation)[1] if get_origin(annotation) is Annotated else None
    if isinstance(mark, Key) and mark.table:
        # Checked at commit, so that records which refer to each other may arrive in any order.
        reference = sa.ForeignKey(f"{mark.table}.id", deferrable=True, initially="DEFERRED")
        return sa.Column(name, _UUID, reference, nullable=nullable, index=True)
    if isinstance(mark, Key):
        return sa.Column(name, _UUID, primary_key=name == "id", nullable=nullable)
    if isinstance(mark, Digest):
        return sa.Column(name, sa.String(64), sa.ForeignKey("contents.sha256"), nullable=nullable)
    return sa.Column(name, _TYPES.get(annotation, JsonText()), nullable=nullable)


def _table(kind: type[Record]) -> sa.Table:
    hints = get_type_hints(kind, include_extras=True)
    return sa.Table(kind.table, metadata, *(_column(field.name, hints[field.name]) for field in fields(kind)))


# Facts about this one copy of the store. They are not history, and never travel to another store.
store_info = sa.Table(
    "store_info",
    metadata,
    sa.Column("key", sa.String(64), primary_key=True),
    sa.Column("value", sa.Text, nullable=False),
)

contents = sa.Table(
    "contents",
    metadata,
    sa.Column("sha256", sa.String(64), primary_key=True),
    sa.Column("bytes", sa.LargeBinary, nullable=False),
)

audit_entries = sa.Table(
    "audit_entries",
    metadata,
    sa.Column("id", _UUID, primary_key=True),
    sa.Column("sequence", sa.Integer, nullable=False, unique=True),
    sa.Column("at", sa.DateTime, nullable=False),
    sa.Column("actor", sa.Text, nullable=False),
    sa.Column("origin", sa.Text, nullable=False),
    sa.Column("action", sa.Text, nullable=False),
    sa.Column("table_name", sa.Text, nullable=False),
    sa.Column("reason", sa.Text, nullable=False),
    sa.Column("hash", sa.String(64), nullable=False),
    sa.Column("old", sa.Text, nullable=False),
    sa.Column("new", sa.Text, nullable=False),
)

# A record's latest versions other than the one that its table shows; see `versions`.
rivals = sa.Table(
    "rivals",
    metadata,
    sa.Column("record_id", _UUID, primary_key=True),
    sa.Column("revision", _UUID, primary_key=True),
    sa.Column("table_name", sa.Text, nullable=False),
)

# Compared by code point on any database, so that the words with one beginning are one stretch of an index.
_SORTED_TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")

# These two are derived from the assets; see `asset_index`.
asset_places = sa.Table(
    "asset_places",
    metadata,
    sa.Column("asset_id", _UUID, primary_key=True),
    sa.Column("order", _SORTED_TEXT, nullable=False),
    sa.Column("group", _SORTED_TEXT),
    sa.Column("location", _SORTED_TEXT),
    sa.Column("parent_id", _UUID),
    sa.Column("words", sa.Text, nullable=False),
    sa.Index(None, "order", "asset_id"),
    *(sa.Index(None, place, "order", "asset_id") for place in ("group", "location", "parent_id")),
)
asset_words = sa.Table(
    "asset_words",
    metadata,
    sa.Column("word", _SORTED_TEXT, primary_key=True),
    sa.Column("order", _SORTED_TEXT, primary_key=True),
    sa.Column("asset_id", _UUID, primary_key=True),
    sqlite_with_rowid=False,
)

TABLES = {kind: _table(kind) for kind in RECORD_TYPES}

# Tags and numbers are kept unique by the writer, not here: an exchange must be able to bring in a twin.
sa.Index(None, TABLES[Asset].c.tag)
sa.Index(None, TABLES[Asset].c.group)
sa.Index(None, TABLES[Certificate].c.series, TABLES[Certificate].c.sequence)
sa.Index("uq_settings_key", TABLES[Setting].c.key, unique=True)
