"""Residual life of structures and parts."""

from remlife_weibull.life.model import WEIBULL_LIFE
from remlife_weibull.wear.model import WEAR_LIFE

__all__ = ["WEAR_LIFE", "WEIBULL_LIFE"]
