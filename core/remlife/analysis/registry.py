"""The models that plugins offer. One that fails to load is reported, and the rest carry on."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import Any

from remlife.sdk import InputError, Model, msg
from remlife.sdk.contract import loading_faults

ENTRY_POINT_GROUP = "remlife.models"


@dataclass(frozen=True)
class LoadFailure:
    source: str
    cause: str


@dataclass(frozen=True)
class Registry:
    models: Mapping[str, Model[Any]]
    failures: Sequence[LoadFailure]

    def get(self, model_id: str) -> Model[Any]:
        if model_id in self.models:
            return self.models[model_id]
        for failure in self.failures:
            if failure.source.partition(" ")[0] == model_id:
                raise InputError(
                    msg("The model {model} failed to load: {cause}", model=model_id, cause=failure.cause)
                )
        raise InputError(
            msg(
                "There is no model {model}; there are: {known}.", model=model_id, known=", ".join(self.models)
            )
        )


def load(points: Iterable[EntryPoint]) -> Registry:
    models: dict[str, Model[Any]] = {}
    failures = []
    # Built-in models come first, so that no other plugin can take their ids.
    for point in sorted(points, key=lambda point: getattr(point.dist, "name", "") != "remlife"):
        try:
            model = point.load()
            faults = list(loading_faults(model))
        except (Exception, SystemExit) as error:
            faults = [f"{type(error).__name__}: {error}"]
        if not faults and model.id in models:
            faults = [f"another plugin already has the id {model.id}"]
        if faults:
            failures.append(LoadFailure(f"{point.name} ({point.value})", "; ".join(faults)))
        else:
            models[model.id] = model
    return Registry(models, failures)


@cache
def installed() -> Registry:
    return load(entry_points(group=ENTRY_POINT_GROUP))
