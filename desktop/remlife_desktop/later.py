"""Code that the first screen does not need is imported afterwards, so that the window opens sooner."""

import gc
import threading
import time
from collections.abc import Callable
from importlib import import_module
from typing import Any

from PySide6 import QtCore, QtGui, QtWidgets

from remlife.analysis.registry import Registry, installed
from remlife.sdk import Progress

_WARMING = threading.Lock()
_SOON_NEEDED = ("register.asset_page", "entry.forms", "analysis.page")


def later(function: str) -> Callable[..., Any]:
    """The function `module:name` of this package, imported when it is first called."""
    module, name = function.split(":")
    return lambda *arguments: getattr(import_module(f"remlife_desktop.{module}"), name)(*arguments)


def is_warming_up() -> bool:
    return _WARMING.locked()


def _make_qt_classes() -> None:
    """PySide makes each class on first use, and importing pyqtgraph would use them all without a pause."""
    for module in (QtCore, QtGui, QtWidgets):
        for name in dir(module):
            if name not in vars(module):
                getattr(module, name)
                time.sleep(0.0003)


def warm_up(progress: Progress) -> Registry:
    """For a background thread. Importing makes no widget."""
    with _WARMING:  # two threads that import the same modules can each wait for the other
        _make_qt_classes()
        for module in _SOON_NEEDED:
            import_module(f"remlife_desktop.{module}")
        registry = installed()
        gc.freeze()  # as at the start
    return registry
