"""The options of the commands on the store as a whole."""

from pathlib import Path

from remlife.cli.options import Command, json_option, pairs


def add_store_commands(command: Command) -> None:
    backup = command("backup", "safety:backup", "write the whole store to a new file")
    restore = command(
        "restore", "safety:restore_", "put a backup in the store's place, keeping what it replaces"
    )
    json_option(
        command("check", "safety:check", "check the file, the audit trail, the records and the certificates")
    )
    exchange = command("exchange", "safety:exchange", "carry records to or from another workstation")
    exchange.add_argument("direction", choices=("export", "import"))
    for parser in (backup, restore, exchange):
        parser.add_argument("file", type=Path, metavar="FILE")

    conflicts = command("conflicts", "safety:conflicts", "list or settle what an exchange left in doubt")
    pairs(conflicts, "--settle", "KEY=NUMBER", "settle this conflict in this way")
    conflicts.add_argument(
        "--join-identical", action="store_true", help="make one of whatever both sides entered alike"
    )
    json_option(conflicts)

    copying = command(
        "copy-store", "safety:copy_store_", "copy the store to an empty database, or to a new file"
    )
    copying.add_argument("destination", metavar="PATH|URL")
