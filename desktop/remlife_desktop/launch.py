"""The `remlife-desktop` command. Where Qt cannot start, it says why and exits with status 2."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from typing import Any

from remlife_desktop import system_libraries

CANNOT_START = 2


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="remlife-desktop", description="The Remlife window.")
    store = parser.add_mutually_exclusive_group()
    store.add_argument("--demo", action="store_true", help="open the demo plant")
    store.add_argument(
        "file",
        nargs="?",
        metavar="FILE",
        help="the store to open, or a postgresql:// address (default: the last one)",
    )
    arguments = parser.parse_args(argv)
    if not system_libraries.has_screen() and not os.environ.get("QT_QPA_PLATFORM"):
        print(
            "Remlife found no screen to open its window on. The `remlife` command needs none.",
            file=sys.stderr,
        )
        return CANNOT_START
    gc.disable()  # collecting while importing finds nothing, and costs a fifth of the start
    try:
        from PySide6.QtCore import qInstallMessageHandler

        from remlife_desktop.application import open_first_window, start_application
    except ImportError as error:
        _explain(str(error))
        return CANNOT_START
    qInstallMessageHandler(_exit_rather_than_abort)
    application = start_application()
    qInstallMessageHandler(None)
    _windows = open_first_window(arguments.file, arguments.demo)  # Qt holds no window alive
    return application.exec()


def _explain(cause: str) -> None:
    lacking = system_libraries.missing(for_window=True)
    advice = system_libraries.advice(lacking) if lacking else cause
    print(f"Remlife cannot open its window.\n{advice}", file=sys.stderr, flush=True)


def _exit_rather_than_abort(level: Any, context: Any, message: str) -> None:
    if level.name == "QtFatalMsg":
        _explain(f"Qt could not use the screen (DISPLAY={os.environ.get('DISPLAY', '')}). {message.strip()}")
        os._exit(CANNOT_START)  # Qt aborts as soon as this function returns
