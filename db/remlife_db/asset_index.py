"""The index by which assets are listed and searched at a cost that does not grow with the plant.

It is derived from the assets in use, and written in the same transaction as they are.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import sqlalchemy as sa

from remlife_db.snapshots import Columns
from remlife_db.tables import asset_places, asset_words

_SEARCHED = ("tag", "name", "type", "group", "location", "serial", "maker")
_WORD = re.compile(r"\d+|[^\W\d_]+")
_LONGEST_WORD = 40
_ENOUGH_TO_COUNT = 1000
# Written so that the planner cannot take the index of groups for it.
_HAS_NO_GROUP = sa.func.length(asset_places.c.group).is_(None)
_LAST_LETTER = "\U0010ffff"


def words_of(text: str) -> list[str]:
    return [word[:_LONGEST_WORD] for word in _WORD.findall(text.casefold().replace("ё", "е"))]


def natural(text: str) -> str:
    """A sort key under which K-9 comes before K-10."""
    return re.sub(r"0*([0-9]{1,60})", lambda number: f"{len(number[1]):02}{number[1]}", text.casefold())[:200]


def _rows(assets: Columns) -> Iterator[dict[str, Any]]:
    for cells in zip(*assets.values(), strict=True):
        if not (asset := dict(zip(assets, cells, strict=True)))["voided"]:
            yield asset


def add(connection: sa.Connection, assets: Columns) -> None:
    places, words = [], []
    for asset in _rows(assets):
        found = words_of(" ".join(asset[name] for name in _SEARCHED))
        found = list(
            dict.fromkeys([*found, *(word.lstrip("0") or "0" for word in found)])
        )  # so that 9 finds K-09
        is_part, order = asset["parent_id"] is not None, natural(asset["tag"])
        places.append(
            {
                "asset_id": asset["id"],
                "order": order,
                # A part stands under its parent, unless it has a group of its own.
                "group": None if is_part and not asset["group"] else asset["group"],
                "location": None if is_part else asset["location"],
                "parent_id": asset["parent_id"],
                "words": " " + " ".join(found),
            }
        )
        words += [{"word": word, "order": order, "asset_id": asset["id"]} for word in found]
    for table, rows in ((asset_places, places), (asset_words, words)):
        if rows:
            connection.execute(table.insert(), rows)


def replace(connection: sa.Connection, asset: Columns) -> None:
    (asset_id,) = asset["id"]
    old = connection.execute(
        sa.select(*asset_places.c["order", "words"]).where(asset_places.c.asset_id == asset_id)
    ).first()
    if old:
        connection.execute(asset_places.delete().where(asset_places.c.asset_id == asset_id))
        own = (
            asset_words.c.word.in_(old.words.split()),
            asset_words.c.order == old.order,
            asset_words.c.asset_id == asset_id,
        )
        connection.execute(asset_words.delete().where(*own))
    add(connection, asset)


def count(connection: sa.Connection, **place: str) -> int:
    query = sa.select(sa.func.count()).select_from(asset_places)
    return (
        connection.scalar(query.where(*(asset_places.c[name] == value for name, value in place.items()))) or 0
    )


def branches(connection: sa.Connection, arrangement: str, most: int) -> list[str]:
    """The first groups or locations. Each is one step along an index, however many assets it holds."""
    column = asset_places.c[arrangement]
    first = sa.select(sa.func.min(column).label("name")).cte(recursive=True)
    following = sa.select(sa.func.min(column)).where(column > first.c.name).scalar_subquery()
    names = first.union_all(sa.select(following).where(first.c.name.is_not(None)))
    return [name for name in connection.scalars(sa.select(names.c.name).limit(most)) if name is not None]


def listed(
    connection: sa.Connection, most: int, skipped: int = 0, ungrouped_only: bool = False, **place: str
) -> list[str]:
    """The ids, in the order of their tags, of the assets with this `group`, `location` or `parent_id`."""
    query = sa.select(asset_places.c.asset_id).where(
        *(asset_places.c[name] == value for name, value in place.items())
    )
    query = query.where(_HAS_NO_GROUP) if ungrouped_only else query
    return list(
        connection.scalars(
            query.order_by(asset_places.c.order, asset_places.c.asset_id).offset(skipped).limit(most)
        )
    )


def with_parts(connection: sa.Connection, asset_ids: Sequence[str], ungrouped_only: bool) -> set[str]:
    query = sa.select(asset_places.c.parent_id).where(asset_places.c.parent_id.in_(asset_ids)).distinct()
    return set(connection.scalars(query.where(_HAS_NO_GROUP) if ungrouped_only else query))


def search(connection: sa.Connection, text: str, most: int) -> list[str]:
    """The ids of assets that have a word beginning with each word of `text`."""

    def beginning(word: str) -> sa.ColumnElement[bool]:
        return sa.and_(asset_words.c.word >= word, asset_words.c.word < word + _LAST_LETTER)

    def frequency(word: str) -> int:
        some = sa.select(asset_words.c.asset_id).where(beginning(word)).limit(_ENOUGH_TO_COUNT).subquery()
        return connection.scalar(sa.select(sa.func.count()).select_from(some)) or 0

    words = sorted(set(words_of(text)), key=lambda word: (-len(word), word))[:8]
    if not words:
        return []
    rarest = min(words, key=frequency) if len(words) > 1 else words[0]
    has_the_rest = [
        sa.exists().where(
            asset_places.c.asset_id == asset_words.c.asset_id, asset_places.c.words.contains(f" {word}")
        )
        for word in words
        if word != rarest
    ]
    query = sa.select(asset_words.c.asset_id).where(beginning(rarest), *has_the_rest)
    found: dict[str, None] = {}
    with connection.scalars(
        query.order_by(asset_words.c.word, asset_words.c.order).execution_options(yield_per=most)
    ) as ids:
        for asset_id in ids:
            found[asset_id] = None
            if len(found) == most:
                break
    return list(found)
