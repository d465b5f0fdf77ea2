"""Numbers as people type and read them."""

import math
import re
from decimal import ROUND_FLOOR, Decimal

_SPACES = " \u00a0\u202f\u2009'’"
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_SPACED = re.compile(rf"[+-]?\d{{1,3}}([{_SPACES}]\d{{3}})+([.,]\d+)?", re.ASCII)
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", re.ASCII),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?", re.ASCII),
}
_WITHOUT_SPACES = str.maketrans("", "", _SPACES)


def read_number(text: str, decimal: str) -> float | None:
    """The finite number that `text` spells with this decimal mark, or None."""
    text = text.strip().replace("−", "-")
    other_mark = "," if decimal == "." else "."
    if _SPACED.fullmatch(text):
        text = text.translate(_WITHOUT_SPACES)
    elif _GROUPED[decimal].fullmatch(text):
        text = text.replace(other_mark, "")
    if other_mark in text:
        return None
    text = text.replace(",", ".")
    if not _PLAIN.fullmatch(text):
        return None
    number = float(text)
    return number if math.isfinite(number) else None


def _decimals(value: float, digits: int) -> int:
    return max(0, digits - 1 - math.floor(math.log10(abs(value))))


def round_down(value: float, digits: int = 3) -> float:
    """Cut to the digits that will be shown, so that a printed lower bound is never above the true one."""
    if value == 0 or not math.isfinite(value) or abs(value) >= 1e15:
        return value
    step = Decimal(1).scaleb(-_decimals(value, digits))
    return float(Decimal(repr(float(value))).quantize(step, ROUND_FLOOR))


def format_decimals(value: float, decimals: int) -> str:
    return f"{value:{',' if abs(value) >= 1e4 else ''}.{decimals}f}".replace(",", "\u00a0")


def format_number(value: float, digits: int | None = None) -> str:
    """`digits` significant digits, keeping every whole digit. None shows up to six and drops zeros."""
    if value == 0:
        return "0"
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "-∞"
    if not 1e-5 <= abs(value) < 1e12:
        return f"{value:.{digits or 6}g}"
    decimals = _decimals(float(f"{value:.{digits or 6}g}"), digits or 6)
    text = format_decimals(value, decimals)
    return text.rstrip("0").rstrip(".") if digits is None and "." in text else text


def format_percent(share: float, digits: int | None = None) -> str:
    """A share as a percentage. One short of certainty is never rounded up to 100 %."""
    shown = format_number(100 * share, digits)
    if share < 1 and shown.startswith("100"):
        decimals = min(_decimals(100 * (1 - share), 1), 14)
        shown = f"{100 * share:.{decimals}f}"
    return f"{shown} %"
