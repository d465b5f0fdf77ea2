"""The table of lives that users give, and the sample that the statistics work on."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from remlife.sdk import CodeColumn, NumberColumn, Problem, Table, TextColumn, msg

Floats: TypeAlias = NDArray[np.float64]
FAILED, SUSPENDED = 1, 0


class Lives(Table):
    """Ages at which units failed, or were last seen working. The model needs a `time_unit` choice."""

    label = TextColumn(
        msg("Asset"),
        help=msg("A tag or name, for the record only."),
        optional=True,
        aliases=("tag", "unit", "name", "объект", "об'єкт"),
    )
    time = NumberColumn(
        msg("Life"),
        help=msg("Age at failure, or when last seen working. May be blank where `upper` is given."),
        unit_from="time_unit",
        optional=True,
        gt=0,
        aliases=("наработка", "время", "срок службы", "напрацювання", "час", "строк служби"),
    )
    status = CodeColumn(
        msg("Status"),
        {FAILED: msg("failed"), SUSPENDED: msg("suspended")},
        help=msg("Suspended: still working, or withdrawn while sound."),
        default=FAILED,
        words={
            FAILED: ("f", "failure", "отказ", "відмова"),
            SUSPENDED: ("s", "suspension", "censored", "приостановка", "работает", "призупинення", "працює"),
        },
        aliases=("статус", "состояние", "стан"),
    )
    count = NumberColumn(
        msg("Count"),
        help=msg("How many units the row stands for."),
        default=1,
        whole=True,
        ge=1,
        le=1e9,
        aliases=("quantity", "qty", "количество", "кількість"),
    )
    entry = NumberColumn(
        msg("Observed from"),
        help=msg("Age when observation began, if earlier failures would have gone unrecorded."),
        unit_from="time_unit",
        default=0,
        ge=0,
    )
    lower = NumberColumn(
        msg("Last seen sound"),
        help=msg("For a failure between two inspections: age at the earlier one."),
        unit_from="time_unit",
        optional=True,
        ge=0,
    )
    upper = NumberColumn(
        msg("Found failed"),
        help=msg("For a failure between two inspections: age at the later one."),
        unit_from="time_unit",
        optional=True,
        gt=0,
    )

    def check(self) -> Iterable[Problem]:
        has_lower, has_upper = ~np.isnan(self.lower), ~np.isnan(self.upper)
        failed = self.status == FAILED
        end = np.where(has_upper, self.upper, self.time)
        rules = [
            (np.isnan(end), "time", msg("a value is needed")),
            (has_upper & ~failed, "upper", msg("must be blank for a suspension")),
            (has_upper & ~has_lower, "lower", msg("is needed with upper; give 0 if never seen sound")),
            (has_lower & ~has_upper & failed, "upper", msg("is needed with lower")),
            (self.lower > self.upper, "lower", msg("must not be above upper")),
            ((self.time < self.lower) | (self.time > self.upper), "time", msg("lies outside lower to upper")),
            (self.entry >= end, "entry", msg("must be below the life")),
            (self.lower < self.entry, "lower", msg("must not be below entry")),
        ]
        return [problem for rule in rules for problem in self.problems_where(*rule)]


@dataclass(frozen=True)
class Sample:
    """`count` units were watched from `entry` and were sound up to `sound`.

    They had failed by `failed_by`, which equals `sound` for an exact failure and is infinite for
    a suspension.
    """

    entry: Floats
    sound: Floats
    failed_by: Floats
    count: Floats

    @classmethod
    def of(cls, lives: Lives) -> Self:
        between = ~np.isnan(lives.upper)
        ends = np.where(between, lives.upper, lives.time)
        return cls(
            entry=lives.entry,
            sound=np.where(between, lives.lower, lives.time),
            failed_by=np.where(lives.status == FAILED, ends, np.inf),
            count=lives.count,
        )

    @property
    def failed(self) -> NDArray[np.bool_]:
        return self.failed_by < np.inf

    @property
    def failures(self) -> int:
        return int(self.count[self.failed].sum())

    @property
    def suspensions(self) -> int:
        return int(self.count.sum()) - self.failures

    @property
    def has_intervals(self) -> bool:
        return bool((self.failed & (self.failed_by > self.sound)).any())

    @property
    def has_late_entry(self) -> bool:
        return bool(self.entry.any())

    @property
    def oldest(self) -> float:
        """The greatest age at which a unit was seen, sound or failed."""
        return float(max(self.sound.max(), self.failed_by[self.failed].max(initial=0)))
