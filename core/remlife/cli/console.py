"""Printing for people and for programs."""

import json
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from remlife.i18n import ENGLISH
from remlife.sdk import Notice

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def show(text: str = "") -> None:
    print(_CONTROL.sub("?", text))


def complain(text: str) -> None:
    print(f"remlife: {_CONTROL.sub('?', text)}", file=sys.stderr)


def show_notices(notices: Iterable[Notice]) -> None:
    for notice in notices:
        show(f"Warning: {ENGLISH(notice.message)}")


def show_json(data: Any) -> None:
    print(json.dumps(data, allow_nan=False, indent=2))


def show_columns(rows: Sequence[Sequence[str]], flush_right: Sequence[bool] = ()) -> None:
    rows = [[" ".join(cell.splitlines()) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    aligns = [str.rjust if right else str.ljust for right in flush_right or [False] * len(widths)]
    for row in rows:
        show(
            "  ".join(
                align(cell, width) for align, cell, width in zip(aligns, row, widths, strict=True)
            ).rstrip()
        )
