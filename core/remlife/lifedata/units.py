"""The units that ages may be given in."""

from typing import Literal, TypeAlias

from remlife.sdk import YEAR, Label, msg

TimeUnit: TypeAlias = Literal["unspecified", "years", "months", "days", "hours", "cycles", "km"]

UNIT_LABELS: dict[str, Label] = {
    "unspecified": msg("time units"),
    "years": msg("years"),
    "months": msg("months"),
    "days": msg("days"),
    "hours": msg("hours"),
    "cycles": msg("cycles"),
    "km": msg("km"),
}
CALENDAR_UNITS = {"years": YEAR, "months": YEAR / 12, "days": YEAR / 365.25}
METER_UNITS = ("hours", "cycles", "km")
