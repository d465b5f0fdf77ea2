"""Runs on a plant's history, and keeping them with every input frozen."""

import json
import uuid
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from remlife.analysis.history import history_of
from remlife.analysis.kept_tables import kept_tables
from remlife.analysis.registry import Registry
from remlife.analysis.running import Inputs, Run, gather
from remlife.analysis.subject import Subject
from remlife.exchange.conflicts import conflicts_within, may_have_conflicts
from remlife.plant import Plant
from remlife.sdk import InputError, Label, Model, Notice, msg
from remlife.sdk.storage import label_from_data, label_to_data, result_from_json, result_to_json
from remlife.sdk.validation import validate
from remlife_db.reader import Reader
from remlife_db.records import Asset, StoredRun, utc_now

_SHORTEST_PREFIX = 6


def inputs_from_history(
    plant: Plant, model: Model[Any], subject: Subject | None, given: Mapping[str, Any]
) -> Inputs:
    """With no subject, the plant gives only its kept tables."""
    with plant.read() as reader:
        history = history_of(reader, subject) if subject else None
        kept = kept_tables(reader, model, given)
        is_in_doubt = subject is not None and has_conflicts(reader, subject)
    inputs = gather(model, given, subject, history, kept)
    if not is_in_doubt:
        return inputs
    doubt = Notice(
        "unsettled_conflicts",
        msg(
            "An exchange left conflicts in this history, so a record may count twice or in the wrong "
            "version. Settle them first."
        ),
    )
    return replace(inputs, prefill=replace(inputs.prefill, warnings=[doubt, *inputs.prefill.warnings]))


def has_conflicts(reader: Reader, subject: Subject) -> bool:
    if not may_have_conflicts(reader):
        return False
    asset = reader.get(Asset, subject.asset_id) if subject.asset_id else None
    group = asset.group if asset else subject.group
    ids = (
        {asset_id for (asset_id,) in reader.rows(Asset, "id", group=group)}
        if group
        else {asset.id}
        if asset
        else set()
    )
    while parts := {part for (part,) in reader.rows(Asset, "id", parent_id=ids)} - ids:
        ids |= parts
    return bool(conflicts_within(reader, ids))


def save_run(plant: Plant, run: Run) -> StoredRun:
    if run.subject is None:
        raise ValueError("only a run about an asset or a group is stored")
    parameters, result = run.parameters.model_dump_json(), result_to_json(run.result)
    with plant.write() as writer:
        return writer.add(
            StoredRun(
                model=run.model.id,
                model_version=run.model.version,
                asset_id=run.subject.asset_id,
                group=run.subject.group,
                as_of=run.subject.as_of,
                saved_at=utc_now(),
                saved_by=writer.actor,
                given=run.given,
                typed_over=run.typed_over,
                from_history=run.from_history,
                summary={
                    "title": label_to_data(run.model.title),
                    "conclusion": label_to_data(run.result.conclusion),
                },
                parameters_hash=writer.keep(parameters.encode()),
                result_hash=writer.keep(result.encode()),
            )
        )


def title_of(stored: StoredRun) -> Label:
    return label_from_data(stored.summary["title"])


def conclusion_of(stored: StoredRun) -> Label:
    return label_from_data(stored.summary["conclusion"])


def find_run(reader: Reader, id_or_prefix: str) -> StoredRun:
    wanted = id_or_prefix.strip().lower()
    try:
        ids = [str(uuid.UUID(wanted))]
    except ValueError:
        known = reader.rows(StoredRun, "id") if len(wanted) >= _SHORTEST_PREFIX else []
        ids = [run_id for (run_id,) in known if run_id.startswith(wanted)]
    found = reader.find(StoredRun, id=ids)
    if not found:
        raise InputError(
            msg("There is no stored run “{run}”. Give the id that `remlife run` printed.", run=id_or_prefix)
        )
    if len(found) > 1:
        raise InputError(msg("Several runs begin with “{run}”. Give more of the id.", run=id_or_prefix))
    return found[0]


def subject_name(plant: Plant, subject: Subject) -> str:
    with plant.read() as reader:
        asset = reader.get(Asset, subject.asset_id) if subject.asset_id else None
    return asset.tag if asset else subject.group


def open_run(plant: Plant, registry: Registry, stored: StoredRun) -> Run:
    with plant.read() as reader:
        return load_run(reader, registry, stored)


def load_run(reader: Reader, registry: Registry, stored: StoredRun) -> Run:
    """The run as it was saved. Nothing is recomputed."""
    model = registry.get(stored.model)
    return Run(
        model=model,
        parameters=validate(model.parameters, json.loads(reader.content(stored.parameters_hash))),
        result=result_from_json(reader.content(stored.result_hash).decode()),
        subject=Subject(stored.as_of, stored.asset_id, stored.group),
        given=stored.given,
        typed_over=stored.typed_over,
        from_history=stored.from_history,
    )


def history_has_changed(reader: Reader, run: Run) -> bool:
    """Whether the same run, as of the same date, would now get other inputs from history."""
    if run.subject is None:
        return False
    frozen = run.parameters.model_dump(mode="json")
    try:
        given = {name: frozen[name] for name in run.given}
        fresh = gather(
            run.model,
            given,
            run.subject,
            history_of(reader, run.subject),
            kept_tables(reader, run.model, given),
        ).checked()
    except InputError:
        return True
    return fresh.model_dump(mode="json") != frozen
