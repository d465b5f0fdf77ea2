import uuid
from contextlib import closing
from dataclasses import replace
from datetime import date, datetime

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from remlife_db import errors, postgres, schema, sqlite
from remlife_db.records import Asset, Event, new_id, new_ids
from remlife_db.store import Store
from remlife_db.tables import metadata
from support import run_sql


def test_migrations_build_exactly_the_declared_tables(store):
    with store.read() as reader:
        assert compare_metadata(MigrationContext.configure(reader.connection), metadata) == []


def test_the_listed_revisions_are_alembics():
    scripts = ScriptDirectory(str(schema.MIGRATIONS)).walk_revisions()
    assert tuple(script.revision for script in scripts)[::-1] == schema.REVISIONS


def test_foreign_keys_are_enforced(store):
    with pytest.raises(sa.exc.IntegrityError), store.write("tester") as writer:
        writer.add(Event(asset_id=new_id(), kind="failure", date=datetime(2020, 1, 1)))
    with store.read() as reader:
        assert reader.count(Event) == 0


def test_a_tag_is_unique_until_its_asset_is_voided(store):
    with store.write("tester") as writer:
        first = writer.add(Asset(tag="007"))
    with pytest.raises(errors.TagTaken), store.write("tester") as writer:
        writer.add(Asset(tag="007"))
    with pytest.raises(errors.TagTaken), store.write("tester") as writer:
        writer.correct(replace(writer.add(Asset(tag="008")), tag="007"), "renamed")
    with store.write("tester") as writer:
        writer.void(first, "entered twice")
        writer.add(Asset(tag="007"))
        assert [asset.tag for asset in writer.find(Asset)] == ["007"]


def test_a_long_list_of_values_is_matched_in_full(store):
    assets = [Asset(tag=str(number)) for number in range(2500)]
    with store.write("tester") as writer:
        writer.add_all(assets)
        assert len(writer.find(Asset, id=[asset.id for asset in assets[:2100]])) == 2100
        assert writer.find(Asset, id=[]) == []


@pytest.mark.parametrize(
    "content", [b"", b"tag,name\nK-01,Crane\n", b"SQLite format 3\0 and then rubbish", None]
)
def test_another_file_is_refused_and_left_untouched(tmp_path, content):
    path = tmp_path / "other.db"
    run_sql(path, "CREATE TABLE mine (x)") if content is None else path.write_bytes(content)
    before = path.read_bytes(), path.stat().st_mtime_ns
    with pytest.raises(errors.NotAStore):
        Store.open(path)
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.on_file
def test_a_newer_store_is_refused_and_left_untouched(store):
    run_sql(store.location, "UPDATE alembic_version SET version_num = '9999'")
    before = store.location.read_bytes()
    with pytest.raises(errors.NewerStore, match="9999"):
        Store.open(store.location)
    assert store.location.read_bytes() == before


@pytest.mark.on_file
def test_a_cut_off_store_is_reported_as_damaged(store):
    store.close()
    store.location.write_bytes(store.location.read_bytes()[:5000])
    with pytest.raises(errors.StoreDamaged):
        Store.open(store.location)


def test_a_draft_that_fails_leaves_nothing(tmp_path):
    with pytest.raises(ZeroDivisionError), Store.draft(tmp_path / "new.remlife"):
        1 / 0  # noqa: B018
    assert list(tmp_path.iterdir()) == []


def test_a_draft_never_replaces_a_file_that_appeared_meanwhile(tmp_path):
    path = tmp_path / "new.remlife"
    with pytest.raises(errors.StoreExists), Store.draft(path):
        path.write_text("someone else's")
    assert path.read_text() == "someone else's"


def test_a_path_may_hold_any_character(tmp_path):
    path = tmp_path / "цех #1 100%?mode=ro.remlife"
    with Store.draft(path) as draft, draft.write("tester") as writer:
        writer.add(Asset(tag="A"))
    with closing(Store.open(path)) as store, store.read() as reader:
        assert reader.count(Asset) == 1
    assert list(tmp_path.iterdir()) == [path]


def test_a_second_writer_is_told_that_the_store_is_busy(store, monkeypatch):
    for database in (sqlite, postgres):
        monkeypatch.setattr(database, "SECONDS_TO_WAIT_FOR_A_LOCK", 0.01)
    with (
        closing(Store.open(store.location)) as other,
        store.write("first"),
        pytest.raises(errors.StoreBusy),
        other.write("second"),
    ):
        pass


def test_records_added_in_bulk_are_found_by_their_dates(store):
    crane, moments = (
        Asset(tag="K", in_service=date(2001, 2, 3)),
        [datetime(2020, 1, 2), datetime(2020, 1, 2, 3, 4, 5, 60)],
    )
    with store.write("tester") as writer:
        writer.add(crane)
        writer.add_all([Event(asset_id=crane.id, kind="repair", date=moment) for moment in moments])
        assert [writer.count(Event, date=moment) for moment in moments] == [1, 1]
        assert writer.count(Asset, in_service=date(2001, 2, 3)) == 1


def test_ids_made_in_bulk_are_distinct_random_uuids():
    ids = new_ids(500)
    assert {(uuid.UUID(each).version, str(uuid.UUID(each)) == each) for each in ids} == {(4, True)}
    assert len(set(ids)) == 500
