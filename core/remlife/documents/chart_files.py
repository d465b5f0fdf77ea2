"""A chart as a file of its own: a picture, or its numbers."""

from collections.abc import Iterator
from typing import Any, Literal

from remlife.i18n import Language
from remlife.scales import View
from remlife.sdk import Band, Chart, Marker, msg
from remlife.tabular.writing import csv_bytes


def chart_file(chart: Chart, say: Language, kind: Literal["png", "svg", "csv"], view: View) -> bytes:
    if kind == "csv":
        return csv_bytes(_rows(chart, say))
    from remlife.documents.paper_charts import chart_image

    return chart_image(chart, say, kind, view)


def _rows(chart: Chart, say: Language) -> Iterator[list[Any]]:
    x, y = (say.with_unit(axis.label, axis.unit) for axis in (chart.x, chart.y))
    yield [say(msg("Series")), x, y, say(msg("Lower")), say(msg("Upper"))]
    for layer in chart.layers:
        label = say(layer.label)
        if isinstance(layer, Marker):
            yield [label, *((layer.at, None) if layer.axis == "x" else (None, layer.at)), None, None]
        elif isinstance(layer, Band):
            yield from (
                [label, x, None, *ends] for x, *ends in zip(layer.x, layer.lower, layer.upper, strict=True)
            )
        else:
            yield from ([label, x, y, None, None] for x, y in zip(layer.x, layer.y, strict=True))
