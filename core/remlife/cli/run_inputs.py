"""What the options of `run` give a model."""

import argparse
import json
from pathlib import Path
from typing import Any

from remlife.analysis.registry import installed
from remlife.api import Outcome
from remlife.cli.location import store_location
from remlife.cli.parser import read_options
from remlife.sdk import InputError, Model, Notice, msg
from remlife.sdk.parameters import describe
from remlife.tabular.decoding import decode
from remlife.tabular.grid import read_bytes
from remlife.tabular.parameter_tables import read_parameter_table
from remlife.tabular.reading import named_in_problems


def given_inputs(model: Model[Any], arguments: argparse.Namespace) -> tuple[dict[str, Any], list[Notice]]:
    """The parameters, later options over earlier ones, and the warnings from reading tables."""
    given = _from_earlier(model, arguments) if arguments.earlier else {}
    given |= _params_file(arguments.params) if arguments.params else {}
    given.update(arguments.set)
    return given, _read_tables(model, arguments, given)


def _from_earlier(model: Model[Any], arguments: argparse.Namespace) -> dict[str, Any]:
    if Path(arguments.earlier).exists():
        steps = _params_file(Path(arguments.earlier)).get("next")
    else:
        from remlife.analysis.runs import find_run, load_run
        from remlife.plant import Plant

        with Plant.open(store_location(arguments)) as plant, plant.read() as reader:
            steps = Outcome._of(load_run(reader, installed(), find_run(reader, arguments.earlier))).next
    if not isinstance(steps, dict) or not isinstance(steps.get(model.id), dict):
        raise InputError(msg("That run gives nothing to the model {model}.", model=model.id))
    return dict(steps[model.id])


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
