"""When a logging complex must be tested, by relative probability."""

from remlife_forestry.model import FORESTRY_COMPLEX

__all__ = ["FORESTRY_COMPLEX"]
