"""The three models as the plugin contract sees them. Their code is imported on first use."""

from remlife.sdk import Model, Progress, Result, msg
from remlife_cranes.history import cycle_from_history, pool_from_history, shop_from_history
from remlife_cranes.parameters import CycleParameters, PoolParameters, ShopParameters


def _cycle(parameters: CycleParameters, progress: Progress) -> Result:
    from remlife_cranes.cycle import compute

    return compute(parameters, progress)


def _pool(parameters: PoolParameters, progress: Progress) -> Result:
    from remlife_cranes.pool.report import compute

    return compute(parameters, progress)


def _shop(parameters: ShopParameters, progress: Progress) -> Result:
    from remlife_cranes.shop.report import compute

    return compute(parameters, progress)


_RATES = {"up_rates": [8, 8], "down_rates": [250, 250], "time": 1, "time_unit": "years"}

CRANE_SHOP = Model(
    id="crane-shop",
    title=msg("Enough cranes in the shop"),
    summary=msg(
        "The chance that a shop never runs short of cranes, and how many cranes or crews would secure it."
    ),
    version="1.0",
    contract=1,
    parameters=ShopParameters,
    compute=_shop,
    from_history=shop_from_history,
    examples=[{**_RATES, "cranes": 8, "needed": 6, "crews": 2}],
)
CRANE_CYCLE = Model(
    id="crane-cycle",
    title=msg("One crane's availability"),
    summary=msg("The chance that a crane is working, from the phases of its working and repair times."),
    version="1.0",
    contract=1,
    parameters=CycleParameters,
    compute=_cycle,
    from_history=cycle_from_history,
    examples=[
        _RATES,
        {"up_rates": [0.01], "down_times": {"duration": [1, 1, 2, 2, 3, 5, 9, 40, 75]}, "time": 100},
    ],
)
CRANE_POOL = Model(
    id="crane-pool",
    title=msg("Crane pool against the plan"),
    summary=msg(
        "How many cranes will be in service as they enter and leave, and the chance of meeting the plan."
    ),
    version="1.0",
    contract=1,
    parameters=PoolParameters,
    compute=_pool,
    from_history=pool_from_history,
    examples=[
        {"a": 1, "mu": 1, "t2": 1, "n1": 52, "n2": 9, "time_unit": "years"},
        {"mu": 0, "t2": 0, "n1": 0},
    ],
)
