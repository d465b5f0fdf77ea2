"""The crane shop beside a dense matrix exponential, and at its largest."""

import resource

from scipy.linalg import expm

import remlife
from remlife.sdk import Progress
from remlife_cranes.phases import PhaseLaw
from remlife_cranes.shop.chain import Chain, Shop
from remlife_cranes.shop.solving import Solver
from timing import best_of, print_table, seconds


def shop(cranes: int, needed: int, crews: int, up: float = 12, down: float = 375) -> dict[str, float]:
    rates = {"up_rates": [up] * 3, "down_rates": [down] * 3}
    return remlife.run(
        "crane-shop", {"cranes": cranes, "needed": needed, "crews": crews, "time": 1, **rates}
    ).values


if __name__ == "__main__":
    rows = []
    for title, needed, down in (
        ("36 needed", 36, 375),
        ("30 needed", 30, 375),
        ("36 needed, slow repairs", 36, 100),
        ("36 needed, 8-hour repairs", 36, 3300),
        ("36 needed, rates a million apart", 36, 12e6),
    ):
        largest = Shop(40, 4, PhaseLaw.of([12] * 3), PhaseLaw.of([down] * 3))
        rows.append(
            [
                title,
                seconds(Solver(largest, needed, 1, Progress()).solve),
                seconds(lambda needed=needed, down=down: shop(40, needed, 4, down=down)),
                resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024,
            ]
        )
    print_table(
        [f"40 cranes, 4 crews, {largest.states()} states", "This shop, s", "Whole run, s", "Peak so far, MB"],
        rows,
    )
    flow = Chain(Shop(14, 2, PhaseLaw.of([12] * 3), PhaseLaw.of([375] * 3))).flow.toarray()
    dense, ours = best_of(2, lambda: expm(flow), lambda: shop(14, 11, 2))
    print_table(
        ["States", "One dense exponential, s", "Whole run, s", "Ratio"],
        [[len(flow), dense, ours, dense / ours]],
    )
