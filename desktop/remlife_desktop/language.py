"""The window's language. Every visible string passes through `tr`, `tr_plural` or `say`."""

from remlife.i18n import ENGLISH, Language
from remlife.sdk import Label, msg, msg_plural
from remlife.sdk.text import Argument

_language = ENGLISH


def use(language: Language) -> None:
    """Takes effect in the windows made afterwards."""
    global _language
    _language = language


def language() -> Language:
    return _language


def say(label: Label) -> str:
    return _language(label)


def tr(template: str, /, **args: Argument) -> str:
    return say(msg(template, **args))


def tr_plural(singular: str, plural: str, /, n: int, **args: Argument) -> str:
    return say(msg_plural(singular, plural, n, **args))
