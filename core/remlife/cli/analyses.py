"""Commands on models."""

import argparse
import json
from datetime import date
from pathlib import Path
from typing import Any

from remlife.analysis.presenting import result_table
from remlife.analysis.reference import model_reference
from remlife.analysis.registry import installed
from remlife.analysis.running import Run, compute, gather
from remlife.analysis.subject import Subject
from remlife.api import Outcome
from remlife.cli.console import complain, show, show_columns, show_json, show_notices
from remlife.cli.location import store_path
from remlife.cli.parser import read_options
from remlife.i18n import ENGLISH
from remlife.sdk import InputError, Model, Notice, msg
from remlife.sdk.parameters import describe
from remlife.tabular.decoding import decode
from remlife.tabular.grid import read_bytes
from remlife.tabular.parameter_tables import read_parameter_table
from remlife.tabular.reading import named_in_problems

_MOST_ROWS_SHOWN = 60


def models(arguments: argparse.Namespace) -> None:
    registry = installed()
    for failure in registry.failures:
        complain(f"the plugin {failure.source} failed to load: {failure.cause}")
    references = [model_reference(model) for model in registry.models.values()]
    if arguments.json:
        show_json(references)
        return
    for reference in references:
        show(f"{reference['id']} {reference['version']}: {reference['title']}\n{reference['summary']}")
        show_columns([["", about["name"], about["help"]] for about in reference["parameters"]])
        show()


def run(arguments: argparse.Namespace) -> None:
    model = installed().get(arguments.model)
    given = _params_file(arguments.params) if arguments.params else {}
    given.update(arguments.set)
    notices = _read_tables(model, arguments, given)
    if arguments.asset is not None or arguments.group is not None:
        done, run_id = _stored_run(model, arguments, given, notices)
    elif arguments.as_of or arguments.schedule:
        raise InputError(msg("--as-of and --schedule apply to history, so they need --asset or --group"))
    else:
        done, run_id = compute(gather(model, given), notices=notices), None
    if arguments.json:
        show_json({"run": run_id, **vars(Outcome._of(done))})
    else:
        _show_run(done, run_id)


def _stored_run(
    model: Model[Any], arguments: argparse.Namespace, given: dict[str, Any], notices: list[Notice]
) -> tuple[Run, str]:
    from remlife.analysis.runs import inputs_from_history, save_run
    from remlife.due.appointments import accept_proposal
    from remlife.plant import Plant
    from remlife.register.tags import asset_with_tag

    with Plant.open(store_path(arguments)) as plant:
        with plant.read() as reader:
            asset_id = None if arguments.asset is None else asset_with_tag(reader, arguments.asset).id
        subject = Subject(arguments.as_of or date.today(), asset_id, (arguments.group or "").strip())
        done = compute(inputs_from_history(plant, model, subject, given), notices=notices)
        if arguments.schedule and not (done.result.proposal and asset_id):
            raise InputError(msg("This run proposes no date for an asset."))
        stored = save_run(plant, done)
        if arguments.schedule:
            accept_proposal(plant, stored, done)
        return done, stored.id


def _params_file(path: Path) -> dict[str, Any]:
    with named_in_problems(path.name):
        try:
            params = json.loads(decode(read_bytes(path), None)[0], object_pairs_hook=_without_repeats)
        except json.JSONDecodeError as error:
            raise InputError(msg("this is not JSON: {cause}", cause=error.msg), row=error.lineno) from None
        except RecursionError:
            params = None
        if not isinstance(params, dict):
            raise InputError(msg("the file must hold one JSON object of parameters"))
    return params


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        names = [name for name, _ in pairs]
        raise InputError(
            msg("“{name}” is given twice", name=next(name for name in names if names.count(name) > 1))
        )
    return found


def _read_tables(model: Model[Any], arguments: argparse.Namespace, given: dict[str, Any]) -> list[Notice]:
    """Put each `--table` into `given`. A `--map` applies to the tables that have its field."""
    tables = {name: info.table for name, info in describe(model.parameters).items() if info.table}
    notices, unused = [], dict(arguments.map)
    for name, file in arguments.table:
        if name not in tables:
            raise InputError(
                msg("no such table; there are: {known}", known=", ".join(tables) or "–"), field=name
            )
        mapping = {header: to for header, to in arguments.map if not to or to in tables[name].columns}
        unused = {header: to for header, to in unused.items() if header not in mapping}
        with named_in_problems(f"{name} ({Path(file).name})"):
            given[name], read = read_parameter_table(
                Path(file), tables[name], read_options(arguments), mapping
            )
        notices += read
    for to in unused.values():
        raise InputError(msg("--map names the field {field}, which no --table has", field=to))
    return notices


def _show_run(done: Run, run_id: str | None) -> None:
    say, result = ENGLISH, done.result
    show(f"{say(result.conclusion)}\n")
    figures = [[say(f.label), say.cell(f.value, f), say(f.unit), say(f.note)] for f in result.figures]
    show_columns(
        figures or [[name, json.dumps(value), "", ""] for name, value in result.values.items()],
        [False, True, False, False],
    )
    for table in (result_table(table, say) for table in result.tables):
        show(f"\n{table.title}")
        show_columns([table.headings, *table.rows[:_MOST_ROWS_SHOWN]], table.numeric)
        if len(table.rows) > _MOST_ROWS_SHOWN:
            show(f"…{len(table.rows)} rows in all; --json gives every one.")
    if result.warnings:
        show()
        show_notices(result.warnings)
    if run_id:
        show(f"\nStored as run {run_id}")
