"""What a run's certificate says, as data for the template."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from remlife.analysis.presenting import input_table, parameter_text, result_table, unit_in
from remlife.analysis.running import Run
from remlife.documents.paper_charts import chart_svg
from remlife.i18n import Language
from remlife.register.kinds import ASSETS
from remlife.sdk import Figure, Label, Table, msg
from remlife.sdk.numbers import format_number
from remlife.sdk.parameters import describe
from remlife.version import program_version
from remlife_db.records import Asset, StoredRun

MOST_ROWS_PRINTED = 500
_ASSET_FACTS = ("tag", "name", "type", "serial", "maker", "location", "group", "in_service", "rated_load_t")


def calculation_content(run: Run, stored: StoredRun, asset: Asset | None, say: Language) -> dict[str, Any]:
    result = run.result
    return {
        "title": say(run.model.certificate_title or msg("Calculation certificate")),
        "about": asset.tag if asset else stored.group,
        "subject": [[say(label), text] for label, text in _subject_facts(stored, asset) if text],
        "conclusion": say(result.conclusion),
        "counted_from": say(msg("Ages and periods are as of {day}.", day=stored.as_of)),
        "key_figures": [_figure(figure, say) for figure in result.figures if figure.key],
        "figures": [_figure(figure, say) for figure in result.figures if not figure.key],
        "warnings": [say(notice.message) for notice in result.warnings],
        "assumptions": [say(assumption) for assumption in result.assumptions],
        "method": [{"text": say(step.text), "formula": step.formula} for step in result.method],
        "charts": [
            {"title": say(chart.title), "caption": say(chart.caption), "svg": chart_svg(chart, say)}
            for chart in result.charts
        ],
        "result_tables": [asdict(result_table(table, say)) for table in result.tables],
        "inputs": list(_inputs(run, say)),
        "input_tables": list(_input_tables(run, say)),
        "provenance": say(
            msg(
                "Computed by Remlife {program}, model {model} version {version}, run {run}. The attached "
                "file run.json holds every input and result in full.",
                program=program_version(),
                model=stored.model,
                version=stored.model_version,
                run=stored.id,
            )
        ),
        "attachment": _attachment(run, stored),
        "words": {
            "subject": say(msg("Asset") if asset else msg("Group")),
            "conclusion": say(msg("Conclusion")),
            "warnings": say(msg("Warnings")),
            "no_warnings": say(msg("None.")),
            "results": say(msg("Results")),
            "data": say(msg("Data used")),
            "method": say(msg("Method")),
            "assumptions": say(msg("Assumptions")),
        },
    }


def _subject_facts(stored: StoredRun, asset: Asset | None) -> Iterator[tuple[Label, str]]:
    if asset is None:
        yield msg("Group"), stored.group
    for name in _ASSET_FACTS if asset else ():
        value = getattr(asset, name)
        yield ASSETS.field(name).title, format_number(value) if isinstance(value, float) else str(value or "")
    yield msg("History as of"), stored.as_of.isoformat()


def _figure(figure: Figure, say: Language) -> dict[str, str]:
    return {
        "label": say(figure.label),
        "value": say.cell(figure.value, figure),
        "unit": say(figure.unit),
        "note": say(figure.note),
    }


def _origin(run: Run, name: str) -> Label:
    if name in run.typed_over:
        return msg("typed over the history")
    if name in run.given:
        return msg("typed in")
    return msg("from history") if name in run.from_history else msg("default")


def _inputs(run: Run, say: Language) -> Iterator[dict[str, str]]:
    for name, info in describe(run.model.parameters).items():
        value = getattr(run.parameters, name)
        if value is not None and info.kind != "table":
            yield {
                "label": say(info.title),
                "value": parameter_text(info, value, say),
                "unit": say(unit_in(run, info)),
                "note": say(_origin(run, name)),
            }


def _input_tables(run: Run, say: Language) -> Iterator[dict[str, Any]]:
    for name, info in describe(run.model.parameters).items():
        if isinstance(table := getattr(run.parameters, name), Table):
            note = _origin(run, name)
            if len(table) > MOST_ROWS_PRINTED:
                note = msg(
                    "{origin}; the first {shown} of {rows} rows",
                    origin=note,
                    shown=MOST_ROWS_PRINTED,
                    rows=len(table),
                )
            yield {**asdict(input_table(run, info, table, say, MOST_ROWS_PRINTED)), "note": say(note)}


def _attachment(run: Run, stored: StoredRun) -> str:
    return json.dumps(
        {
            "format": 1,
            "run": stored.id,
            "model": stored.model,
            "model_version": stored.model_version,
            "as_of": stored.as_of.isoformat(),
            "params": run.parameters.model_dump(mode="json"),
            "values": run.result.values,
        },
        ensure_ascii=False,
        allow_nan=False,
    )
