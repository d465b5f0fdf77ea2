from dataclasses import replace
from datetime import date

import pytest
import sqlalchemy as sa

from remlife_db import audit, errors
from remlife_db.records import Asset


@pytest.fixture
def crane(store):
    with store.write("Inspector A") as writer:
        return writer.add(Asset(tag="K-1", name="Кран", in_service=date(2002, 1, 1), custom={"span": "22.5"}))


def test_a_record_comes_back_as_it_went_in(store, crane):
    with store.read() as reader:
        assert reader.get(Asset, crane.id) == crane


def test_the_trail_keeps_every_value_with_who_and_why(store, crane):
    with store.write("Inspector B") as writer:
        corrected = writer.correct(replace(crane, in_service=date(2001, 1, 1)), "passport found")
        voided = writer.void(corrected, "a duplicate")
        trail = writer.trail(voided)
    assert [version.record for version in trail] == [crane, corrected, voided]
    assert [(version.actor, version.action, version.reason) for version in trail] == [
        ("Inspector A", "add", ""),
        ("Inspector B", "correct", "passport found"),
        ("Inspector B", "void", "a duplicate"),
    ]


def test_each_record_of_a_large_batch_has_its_trail(store):
    with store.write("tester") as writer:
        writer.add_all([Asset(tag=str(number)) for number in range(4100)], "import")
        (last,) = writer.find(Asset, tag="4099")
        assert [(version.record, version.reason) for version in writer.trail(last)] == [(last, "import")]


def test_a_change_is_undone_if_its_entry_cannot_be_written(store, monkeypatch):
    monkeypatch.setattr(audit, "append", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError), store.write("tester") as writer:
        writer.add(Asset(tag="A"))
    with store.read() as reader:
        assert reader.count(Asset) == 0


def test_an_entry_is_undone_with_its_change(store):
    def add_then_fail():
        with store.write("tester") as writer:
            writer.add(Asset(tag="A"))
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        add_then_fail()
    with store.read() as reader:
        assert list(audit.entries(reader.connection)) == []


def test_a_change_needs_a_reason(store, crane):
    with store.write("tester") as writer, pytest.raises(ValueError, match="reason"):
        writer.void(crane, " ")


def test_an_edit_over_someone_elses_is_detected(store, crane):
    with store.write("first") as writer:
        writer.correct(replace(crane, name="First"), "renamed")
    with pytest.raises(errors.ChangedMeanwhile), store.write("second") as writer:
        writer.correct(replace(crane, name="Second"), "renamed")


@pytest.mark.parametrize(
    "tampering",
    [
        "UPDATE audit_entries SET actor = 'X'",
        "UPDATE audit_entries SET new = replace(new, 'B', 'X')",
        "DELETE FROM audit_entries",
    ],
)
def test_the_chain_shows_an_entry_changed_or_removed(store, crane, tampering):
    with store.write("tester") as writer:
        writer.add(Asset(tag="B"))
        writer.add(Asset(tag="C"))
        assert audit.first_broken_link(writer.connection) is None
        writer.connection.execute(sa.text(f"{tampering} WHERE sequence = 2"))
        assert audit.first_broken_link(writer.connection) == 2
