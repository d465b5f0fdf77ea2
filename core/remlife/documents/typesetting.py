"""Typst turns a template and JSON into a PDF. Users' text arrives as data, so it is never markup."""

import io
import json
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from remlife.sdk import InputError, msg
from remlife_resources import TEMPLATES

_ONE_PAGE = """#set page(width: auto, height: auto, margin: 0pt)
#image("shown.pdf", page: int(sys.inputs.page))"""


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


def page_pictures(pdf: bytes, pixels_per_inch: int) -> Iterator[bytes]:
    """Each page of a PDF as PNG, for the screen and the printer."""
    from pyhanko.pdf_utils.reader import PdfFileReader

    with TemporaryDirectory() as folder:
        Path(folder, "shown.pdf").write_bytes(pdf)
        source = Path(folder, "page.typ")
        source.write_text(_ONE_PAGE)
        compiler = typst.Compiler(source, root=Path(folder), font_paths=_fonts(False))
        for page in range(1, PdfFileReader(io.BytesIO(pdf)).root["/Pages"]["/Count"] + 1):
            picture = compiler.compile(format="png", ppi=pixels_per_inch, sys_inputs={"page": str(page)})
            yield picture[0] if isinstance(picture, list) else picture or b""
