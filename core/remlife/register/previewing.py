"""What an import would do, with as much of the table as could be read even where it is refused."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from remlife.plant import Plant
from remlife.register.importing import ImportReport, ImportRequest, import_table
from remlife.sdk import InputError
from remlife.tabular.layout import Layout, match_columns
from remlife.tabular.options import Unsettled
from remlife.tabular.reading import open_table, read_table


@dataclass
class Preview:
    """`fields` gives the field of each column that has one."""

    layout: Layout | None = None
    sheets: Sequence[str] = ()
    fields: dict[int, str] = field(default_factory=dict)
    report: ImportReport | None = None
    refusal: InputError | None = None


def preview_import(plant: Plant, request: ImportRequest) -> Preview:
    preview, fields = Preview(), request.kind.fields
    try:
        grid, preview.layout = open_table(request.source, fields, request.options, request.mapping)
        preview.sheets = grid.sheets
        places = match_columns(preview.layout.headers, fields, request.mapping)
        preview.fields = {place: name for name, place in places.items()}
        table = read_table(grid, preview.layout, fields, request.options, request.mapping, request.defaults)
        preview.report = import_table(plant, request, table, dry_run=True)
    except InputError as refusal:
        preview.refusal = refusal
        if isinstance(refusal, Unsettled) and refusal.sheets:
            preview.sheets = refusal.sheets
    return preview
