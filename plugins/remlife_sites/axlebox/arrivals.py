"""Requests for repair as a Poisson flow."""

import math

import numpy as np
from scipy.special import gammainc, gammaincinv, gammaln, xlogy

from remlife.lifedata.lives import Sample
from remlife.sdk import Axis, Bars, Chart, Line, msg


def request_rate(sample: Sample) -> float:
    """Failures over the time watched. A failure between inspections counts to their middle."""
    ends = np.where(sample.failed, (sample.sound + sample.failed_by) / 2, sample.sound)
    return sample.failures / float(sample.count @ (ends - sample.entry))


def arrival_charts(per_day: float, batch: int) -> list[Chart]:
    reach = 4.5 * math.sqrt(per_day) + 2
    counts = np.arange(
        max(math.floor(per_day - reach), 0), math.ceil(per_day + reach), 1 + int(reach) // 100, dtype=float
    )
    days = np.linspace(0, float(gammaincinv(batch, 0.999)) / per_day, 100)
    return [
        Chart(
            id="poisson",
            title=msg("Requests a day"),
            x=Axis(msg("Requests a day"), whole=True),
            y=Axis(msg("Probability"), percent=True),
            layers=[
                Bars(
                    msg("Poisson law"),
                    counts,
                    np.exp(xlogy(counts, per_day) - per_day - gammaln(counts + 1)),
                    1,
                )
            ],
        ),
        Chart(
            id="gamma",
            title=msg("Time to a batch"),
            x=Axis(msg("Time"), unit=msg("days")),
            y=Axis(msg("Chance that {count} requests have come", count=batch), percent=True),
            layers=[Line(msg("Gamma law"), days, gammainc(batch, per_day * days))],
        ),
    ]
