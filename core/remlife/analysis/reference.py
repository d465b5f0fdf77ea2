"""A model's description as JSON data, from which `remlife models` and the manual's tables are made."""

from typing import Any

from pydantic_core import to_jsonable_python

from remlife.sdk import CodeColumn, Model, NumberColumn
from remlife.sdk.columns import Column
from remlife.sdk.parameters import ParameterInfo, describe


def model_reference(model: Model[Any]) -> dict[str, Any]:
    return {
        "id": model.id,
        "title": str(model.title),
        "summary": str(model.summary),
        "version": model.version,
        "uses_history": model.from_history is not None,
        "parameters": [_parameter(info) for info in describe(model.parameters).values()],
    }


def _common(described: ParameterInfo | Column[Any]) -> dict[str, Any]:
    return {
        "name": described.name,
        "title": str(described.title),
        "help": str(described.help),
        "unit": str(described.unit) or None,
        "unit_from": described.unit_from,
        "required": described.required,
        "default": to_jsonable_python(described.default, fallback=lambda table: table.to_columns()),
    }


def _parameter(info: ParameterInfo) -> dict[str, Any]:
    about = {**_common(info), "kind": info.kind, "limits": info.limits.given(), "choices": list(info.choices)}
    if info.table:
        about["columns"] = [_column(column) for column in info.table.columns.values()]
    return about


def _column(column: Column[Any]) -> dict[str, Any]:
    if isinstance(column, NumberColumn):
        kind = "integer" if column.whole else "number"
        return {**_common(column), "kind": kind, "limits": column.limits.given(), "choices": []}
    if isinstance(column, CodeColumn):
        return {**_common(column), "kind": "choice", "limits": {}, "choices": list(column.codes)}
    return {**_common(column), "kind": "text", "limits": {}, "choices": []}
