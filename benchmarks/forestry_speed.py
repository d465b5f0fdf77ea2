"""How a run of `forestry-complex` grows with the number of machines."""

from functools import partial

import numpy as np

import remlife
from timing import best_of, print_table


def parameters(count: int) -> dict[str, object]:
    chance = np.random.default_rng(1)
    columns = {
        "failures": chance.poisson(4, count),
        "hours": chance.uniform(2e3, 9e3, count),
        "productivity": chance.uniform(8, 40, count),
    }
    return {"machines": {**columns, "start_delay": chance.uniform(0, 50, count)}, "time": 2}


if __name__ == "__main__":
    small, large = best_of(
        7, *(partial(remlife.run, "forestry-complex", parameters(count)) for count in (1000, 10_000))
    )
    print_table(["1,000 machines, s", "10,000 machines, s", "Ratio"], [[small, large, large / small]])
