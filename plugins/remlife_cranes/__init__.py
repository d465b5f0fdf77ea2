"""Whether a shop will have enough cranes, by the method of pseudostates."""

from remlife_cranes.models import CRANE_CYCLE, CRANE_POOL, CRANE_SHOP

__all__ = ["CRANE_CYCLE", "CRANE_POOL", "CRANE_SHOP"]
