import gc
import threading

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from driver import Driver
from remlife.analysis.registry import Registry, installed
from remlife_desktop import theme
from remlife_desktop.jobs import THREAD_NAME, wait_for_jobs
from remlife_desktop.main_window import MainWindow
from remlife_desktop.preferences import Preferences


@pytest.fixture
def start(qtbot):
    """Opens a window and gives the user who works it. No job may outlive the test."""
    windows = []

    def open_window(*more_models, failures=()):
        models = {**installed().models, **{model.id: model for model in more_models}}
        windows.append(MainWindow(Preferences(), Registry(models, failures)))
        windows[-1].resize(1366, 700)
        with qtbot.waitActive(windows[-1]):
            windows[-1].show()
        return Driver(qtbot, windows[-1])

    gc.disable()  # as in the program, which collects on the window's thread only
    theme.apply("light")
    yield open_window
    for window in windows:
        window.tabs.discard_analyses()
        window.close()
        window.deleteLater()
    wait_for_jobs(seconds=20)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    windows.clear()
    gc.collect()
    gc.enable()
    assert [thread for thread in threading.enumerate() if thread.name == THREAD_NAME] == []


@pytest.fixture
def user(start, plant):
    """At a window with the sample plant open."""
    driver = start()
    driver.window.open_store(plant.location)
    return driver
