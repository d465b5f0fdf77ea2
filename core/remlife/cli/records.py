"""Commands on the register."""

import argparse
import sys
from pathlib import Path

from remlife.cli.console import show, show_notices
from remlife.cli.location import store_path
from remlife.cli.parser import read_options
from remlife.demo import DEMO_ASSET, fill_with_demo
from remlife.output import write_file
from remlife.plant import Plant
from remlife.register.exporting import export_rows
from remlife.register.importing import ImportRequest, import_records
from remlife.register.kinds import KINDS
from remlife.tabular.writing import csv_text, table_bytes


def demo(arguments: argparse.Namespace) -> None:
    with Plant.for_writing(store_path(arguments)) as plant:
        fill_with_demo(plant)
    show(f"The demo plant (made-up data) is in {plant.path}. Its ladle crane is {DEMO_ASSET}.")


def import_(arguments: argparse.Namespace) -> None:
    request = ImportRequest(
        kind=KINDS[arguments.kind],
        source=arguments.file,
        options=read_options(arguments),
        mapping=dict(arguments.map),
        defaults=dict(arguments.default),
        create_assets=arguments.create_assets,
    )
    with Plant.for_writing(store_path(arguments), arguments.dry_run) as plant:
        report = import_records(plant, request, arguments.dry_run)
    show_notices(report.notices)
    counts = (
        f"{report.added} {'to add' if arguments.dry_run else 'added'}, {report.already_stored} already stored"
    )
    created = f"; new assets: {report.assets_created}" if report.assets_created else ""
    show(
        f"{arguments.kind.capitalize()}: {counts}{created}."
        + (" Nothing was stored." if arguments.dry_run else "")
    )


def export(arguments: argparse.Namespace) -> None:
    with Plant.open(store_path(arguments)) as plant:
        rows = export_rows(plant, KINDS[arguments.kind])
    if arguments.file == "-":
        sys.stdout.buffer.write(csv_text(rows).encode())  # UTF-8, whatever the console's code page
        return
    path = Path(arguments.file)
    write_file(path, table_bytes(path, rows, arguments.kind))
    show(f"{arguments.kind.capitalize()}: {len(rows) - 1} written to {path}.")
