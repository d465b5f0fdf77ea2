"""Results and parameters as strict JSON, the form in which a run is frozen."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from pydantic import TypeAdapter

from remlife.sdk.result import Result
from remlife.sdk.text import Label


def plain(value: Any) -> Any:
    """`value` as strict JSON data: numpy's types become Python's, and NaN and infinity None."""
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value


def with_plain_data(result: Result) -> Result:
    return replace(
        result,
        values=plain(result.values),
        next_steps=[replace(step, parameters=plain(step.parameters)) for step in result.next_steps],
        figures=[replace(figure, value=plain(figure.value)) for figure in result.figures],
        tables=[replace(table, rows=plain(table.rows)) for table in result.tables],
    )


@cache
def _adapter() -> TypeAdapter[Result]:
    return TypeAdapter(Result)


def result_to_json(result: Result) -> str:
    return _adapter().dump_json(with_plain_data(result), warnings="error").decode()


def result_from_json(text: str) -> Result:
    return _adapter().validate_json(text)


@cache
def _label_adapter() -> TypeAdapter[Label]:
    return TypeAdapter(Label)


def label_to_data(label: Label) -> Any:
    return _label_adapter().dump_python(label, mode="json")


def label_from_data(data: Any) -> Label:
    return _label_adapter().validate_python(data)
