"""Residual life of structures and parts."""

from remlife_weibull.life.model import WEIBULL_LIFE

__all__ = ["WEIBULL_LIFE"]
