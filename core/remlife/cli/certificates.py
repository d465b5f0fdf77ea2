"""Commands on certificates."""

import argparse

from remlife.analysis.registry import installed
from remlife.cli.console import show
from remlife.cli.location import store_path
from remlife.documents.issuing import issue, pdf_of
from remlife.output import output_file
from remlife.plant import Plant


def certify(arguments: argparse.Namespace) -> None:
    with Plant.open(store_path(arguments)) as plant, output_file(arguments.out) as write:
        certificate = issue(plant, installed(), arguments.run, arguments.signer)
        show(f"Issued certificate {certificate.number}.")
        write(pdf_of(plant, certificate))
    show(f"Saved as {arguments.out}")
