"""From raw input, typed or from JSON, to checked parameters or a list of problems."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from remlife.sdk.columns import is_blank
from remlife.sdk.errors import InputError, Problem
from remlife.sdk.limits import Limits, typed_number
from remlife.sdk.parameters import ParameterInfo, Parameters, describe
from remlife.sdk.text import Label, Text, msg

P = TypeVar("P", bound=Parameters)
_RANGE_ERRORS = {"greater_than", "greater_than_equal", "less_than", "less_than_equal"}


def validate(parameters: type[P], raw: Mapping[str, Any]) -> P:
    """Check `raw`. None and empty text mean “not given”."""
    infos = describe(parameters)
    problems = [_unknown(name, infos) for name in raw if name not in infos]
    values = {}
    for name, value in raw.items():
        if name in infos and value is not None and not (isinstance(value, str) and is_blank(value)):
            try:
                values[name] = _interpret(infos[name], value)
            except InputError as error:
                problems += _in_field(error, name)
    try:
        checked = parameters.model_validate(values)
    except ValidationError as error:
        unread = {problem.field for problem in problems}
        for detail in error.errors():
            # Checks across fields would mislead when a field was dropped as unreadable.
            if not unread or (detail["loc"] and detail["loc"][0] not in unread):
                problems += _problems(detail, infos)
    if problems:
        raise InputError.of(problems)
    return checked


def _unknown(name: str, infos: Mapping[str, ParameterInfo]) -> Problem:
    close = get_close_matches(str(name), infos, 1)
    if close:
        return Problem(msg("no such parameter; did you mean {name}?", name=close[0]), str(name))
    return Problem(msg("no such parameter; there are: {known}", known=", ".join(infos)), str(name))


def _interpret(info: ParameterInfo, value: Any) -> Any:
    if info.kind in ("number", "integer"):
        return _number(value)
    if not isinstance(value, str):
        return value
    if info.kind == "numbers":
        return [_number(item) for item in _split_numbers(value)]
    if info.kind == "choice":
        return next((key for key in info.choices if key.casefold() == value.strip().casefold()), value)
    if info.kind == "table":
        try:
            return json.loads(value)
        except ValueError:
            return value
    return value


def _number(value: Any) -> Any:
    if isinstance(value, str) and re.fullmatch(r"\s*[0-9]{1,30}\s*", value):
        return int(value)  # a long seed would lose digits as a float
    number = typed_number(str(value)) if isinstance(value, str | bool) else value
    if isinstance(number, Text):
        raise InputError(number)
    return number


def _split_numbers(text: str) -> list[str]:
    text = text.strip()
    if text.startswith("[") and text.endswith("]"):
        text = text[1:-1].replace(",", ";")
    if re.fullmatch(r"-?\d+,\d+", text):
        raise InputError(msg("“{text}” may be one number or two: use a point, or a semicolon", text=text))
    separator = ";" if ";" in text else r",?\s+" if re.search(r"\s", text) else ","
    return [item for item in re.split(separator, text) if item.strip()]


def _in_field(error: InputError, name: str | None) -> list[Problem]:
    return [replace(problem, field=problem.field or name) for problem in error.problems]


def _problems(detail: ErrorDetails, infos: Mapping[str, ParameterInfo]) -> Iterator[Problem]:
    name = str(detail["loc"][0]) if detail["loc"] else None
    cause = detail.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        yield from _in_field(cause, name)
    else:
        yield Problem(
            str(cause) if isinstance(cause, Exception) else _message(detail, infos.get(name or "")), name
        )


def _message(detail: ErrorDetails, info: ParameterInfo | None) -> Label:
    kind, given = detail["type"], detail["input"]
    if kind == "missing":
        return msg("a value is needed")
    if kind in _RANGE_ERRORS and info:
        return (info.limits if info.limits.given() else Limits(**detail["ctx"])).refusal(given)
    if kind == "literal_error" and info:
        return msg("“{text}” is not one of: {choices}", text=str(given), choices=", ".join(info.choices))
    if kind == "finite_number":
        return msg("must be a finite number")
    if kind == "int_from_float":
        return msg("must be a whole number, not {value}", value=given)
    if kind.startswith(("float_", "int_")):
        return msg("“{text}” is not a number", text=str(given)[:40])
    if kind.startswith("date_"):
        return msg("“{text}” is not a date; write it as 2026-01-31", text=str(given))
    if kind.startswith("bool_"):
        return msg("must be yes or no")
    return detail["msg"]
