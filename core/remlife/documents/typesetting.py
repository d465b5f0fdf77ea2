"""Typst turns a template and JSON into a PDF. Users' text arrives as data, so it is never markup."""

import json
from collections.abc import Mapping
from datetime import UTC, datetime
from functools import cache
from typing import Any

import typst

from remlife.sdk import InputError, msg
from remlife_resources import TEMPLATES


@cache
def _fonts(with_system_fonts: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=with_system_fonts)


def typeset(template: str, content: Mapping[str, Any], issued_at: datetime) -> bytes:
    """A PDF/A-3 file. `issued_at` is in UTC."""
    try:
        return _compile(template, content, issued_at, with_system_fonts=False)
    except typst.TypstError:
        pass  # Typst's own fonts make every copy look the same, but cover few scripts.
    try:
        return _compile(template, content, issued_at, with_system_fonts=True)
    except typst.TypstError as error:
        raise InputError(msg("The document could not be typeset: {cause}", cause=error.message)) from error


def _compile(
    template: str, content: Mapping[str, Any], issued_at: datetime, with_system_fonts: bool
) -> bytes:
    compiler = typst.Compiler(TEMPLATES / template, root=TEMPLATES, font_paths=_fonts(with_system_fonts))
    pdf = compiler.compile(
        format="pdf",
        sys_inputs={"content": json.dumps(content)},
        pdf_standards=["a-3b"],
        timestamp=int(issued_at.replace(tzinfo=UTC).timestamp()),
    )
    assert isinstance(pdf, bytes)
    return pdf
