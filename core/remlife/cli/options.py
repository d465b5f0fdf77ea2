"""Options that several commands share."""

import argparse
from collections.abc import Callable
from datetime import date
from typing import TypeAlias

Command: TypeAlias = Callable[[str, str, str], argparse.ArgumentParser]
"""Adds a command, given its name, its `module:function` and its help."""


def json_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def as_of_option(parser: argparse.ArgumentParser, help: str) -> None:
    parser.add_argument("--as-of", type=day, metavar="DATE", help=help)


def pairs(parser: argparse.ArgumentParser, flag: str, metavar: str, help: str) -> None:
    parser.add_argument(flag, action="append", default=[], type=_pair, metavar=metavar, help=help)


def _pair(text: str, split: Callable[[str, str], tuple[str, str, str]] = str.partition) -> tuple[str, str]:
    name, equals, value = split(text, "=")
    if not equals or not name.strip():
        raise argparse.ArgumentTypeError(f"“{text}” needs the form NAME=VALUE")
    return name.strip(), value.strip()


def last_pair(text: str) -> tuple[str, str]:
    return _pair(text, str.rpartition)  # a header may hold "=", a field's name never does


def day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is not a date; write it as 2026-01-31") from None
