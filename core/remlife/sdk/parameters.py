"""A model's parameter class, and the description that forms, checks and docs are built from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeAlias, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field
from pydantic.fields import FieldInfo

from remlife.sdk.limits import Limits
from remlife.sdk.table import Table
from remlife.sdk.text import Label

Kind: TypeAlias = Literal["number", "integer", "boolean", "text", "date", "choice", "numbers", "table"]
_SCALAR_KINDS: dict[Any, Kind] = {float: "number", int: "integer", bool: "boolean", str: "text", date: "date"}


class Parameters(BaseModel):
    """The base of every parameter class. A misspelt name is refused, never ignored."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True, validate_default=True
    )


@dataclass(frozen=True)
class _Wording:
    title: Label
    help: Label
    unit: Label = ""
    unit_from: str | None = None
    section: Label = ""
    choices: Mapping[str, Label] = field(default_factory=dict)
    keep: bool = False

    def __call__(self, schema: dict[str, Any]) -> None:
        """Pydantic carries this object as the field's schema hook."""
        if self.unit:
            schema["unit"] = str(self.unit)


def parameter(
    default: Any = ...,
    *,
    title: Label,
    help: Label,
    unit: Label = "",
    unit_from: str | None = None,
    section: Label = "",
    choices: Mapping[str, Label] | None = None,
    keep: bool = False,
    gt: float | None = None,
    ge: float | None = None,
    lt: float | None = None,
    le: float | None = None,
) -> Any:
    """Declare a parameter. Without `default` it is required.

    `unit_from` names a choice parameter whose label is this one's unit. `choices` labels the
    values of a `Literal`. Parameters with the same `section` stand together in the form. `keep` lets the user
    keep a table with the plant, for later runs.
    """
    wording = _Wording(title, help, unit, unit_from, section, choices or {}, keep)
    return Field(
        default,
        title=str(title),
        description=str(help),
        json_schema_extra=wording,
        gt=gt,
        ge=ge,
        lt=lt,
        le=le,
    )


@dataclass(frozen=True)
class ParameterInfo:
    name: str
    kind: Kind
    title: Label
    help: Label
    unit: Label
    unit_from: str | None
    section: Label
    choices: Mapping[str, Label]
    limits: Limits
    required: bool
    default: Any
    table: type[Table] | None
    keep: bool


_described: dict[type[Parameters], Mapping[str, ParameterInfo]] = {}


def describe(parameters: type[Parameters]) -> Mapping[str, ParameterInfo]:
    """Every parameter in the order of declaration. A type that no form can show is a TypeError."""
    if parameters not in _described:
        _described[parameters] = {
            name: _describe(name, info) for name, info in parameters.model_fields.items()
        }
    return _described[parameters]


def keepable(parameters: type[Parameters]) -> list[str]:
    return [name for name, info in describe(parameters).items() if info.keep]


def _describe(name: str, info: FieldInfo) -> ParameterInfo:
    annotation = _bare(info.annotation)
    kind = _kind(name, annotation)
    wording = info.json_schema_extra
    if not isinstance(wording, _Wording):
        wording = _Wording(info.title or name, info.description or "")
    limits = {
        key: getattr(rule, key) for rule in info.metadata for key in vars(Limits()) if hasattr(rule, key)
    }
    values = get_args(annotation) if kind == "choice" else ()
    return ParameterInfo(
        name=name,
        kind=kind,
        title=wording.title,
        help=wording.help,
        unit=wording.unit,
        unit_from=wording.unit_from,
        section=wording.section,
        choices={value: wording.choices.get(value, value) for value in values},
        limits=Limits(**limits),
        required=info.is_required(),
        default=None if info.is_required() else info.get_default(call_default_factory=True),
        table=annotation if kind == "table" else None,
        keep=wording.keep and kind == "table",
    )


def _bare(annotation: Any) -> Any:
    """The type without `| None` and `Annotated`."""
    if get_origin(annotation) is Annotated:
        return _bare(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        members = [member for member in get_args(annotation) if member is not NoneType]
        return _bare(members[0]) if len(members) == 1 else annotation
    return annotation


def _kind(name: str, annotation: Any) -> Kind:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if annotation in _SCALAR_KINDS:
        return _SCALAR_KINDS[annotation]
    if origin is Literal and all(isinstance(value, str) for value in arguments):
        return "choice"
    if origin in (list, tuple) and arguments and _bare(arguments[0]) in (float, int):
        return "numbers"
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return "table"
    raise TypeError(f"parameter {name}: no form can show the type {annotation}")


def unit_of(unit: Label, unit_from: str | None, infos: Mapping[str, ParameterInfo], values: Any) -> Label:
    """The unit of a parameter or column, given the present `values` of all parameters."""
    if unit_from is None:
        return unit
    source = infos[unit_from]
    return source.choices.get(values.get(unit_from) or source.default, "")
