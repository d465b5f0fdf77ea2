"""The range that a number must lie in, shared by parameters and table columns."""

import operator
from dataclasses import dataclass
from typing import Any

from remlife.sdk.numbers import read_number
from remlife.sdk.text import Text, msg


@dataclass(frozen=True)
class Limits:
    gt: float | None = None
    ge: float | None = None
    lt: float | None = None
    le: float | None = None

    def given(self) -> dict[str, float]:
        return {name: limit for name, limit in vars(self).items() if limit is not None}

    def admits(self, value: Any) -> Any:
        """Whether a number is in range, or which numbers of an array are."""
        inside = value == value
        for name, limit in self.given().items():
            inside = inside & getattr(operator, name)(value, limit)
        return inside

    def describe(self) -> Text | None:
        words = {
            "gt": lambda limit: msg("above {limit}", limit=limit),
            "ge": lambda limit: msg("at least {limit}", limit=limit),
            "lt": lambda limit: msg("below {limit}", limit=limit),
            "le": lambda limit: msg("at most {limit}", limit=limit),
        }
        parts = [words[name](float(limit)) for name, limit in self.given().items()]
        if len(parts) == 2:
            return msg("{first} and {second}", first=parts[0], second=parts[1])
        return parts[0] if parts else None

    def refusal(self, value: float) -> Text:
        return msg("must be {range}, not {value}", range=self.describe() or "", value=value)


def typed_number(text: str) -> float | Text:
    """A number typed on its own, with a point or a comma, or the reason why it is refused."""
    with_point, with_comma = read_number(text, "."), read_number(text, ",")
    if with_point is not None and with_comma is not None and with_point != with_comma and "," in text:
        return msg(
            "“{text}” can be read in two ways: write {decimal} or {whole}",
            text=text,
            decimal=repr(with_comma),
            whole=int(with_point),
        )
    number = with_comma if with_point is None else with_point
    return msg("“{text}” is not a number", text=text) if number is None else number
