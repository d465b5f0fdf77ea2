"""Works the window for large_plant.py: prints when it became usable, then what each step cost."""

import gc
import os
import sys
import time

gc.disable()  # as remlife_desktop.launch does

from PySide6.QtCore import Qt, QTimer  # noqa: E402

from remlife_desktop import application  # noqa: E402


def main(store: str, mode: str) -> None:
    program = application.start_application()
    windows = application.open_first_window(store, demo=False)
    script, stalls = work(windows.current, mode), {}
    last, doing = 0.0, None

    def beat() -> None:
        nonlocal last
        now = time.perf_counter()
        if doing:
            stalls[doing] = max(stalls.get(doing, 0), now - last)
        last = now

    def step() -> None:
        nonlocal doing
        try:
            doing = next(script)
        except StopIteration as end:
            report(end.value, stalls)

    timers = [QTimer(interval=10, timerType=Qt.TimerType.PreciseTimer) for _ in range(2)]
    for timer, do in zip(timers, (beat, step), strict=True):
        timer.timeout.connect(do)
        timer.start()
    program.exec()


def report(costs: dict[str, list[float]], stalls: dict[str, float]) -> None:
    import json
    from statistics import median

    print("Longest stalls, ms:", {step: round(1000 * each) for step, each in stalls.items()}, file=sys.stderr)
    figures = {f"{name}, ms": 1000 * median(times) for name, times in costs.items()}
    figures["Longest stall of the event loop, ms"] = 1000 * max(stalls.values())
    with open("/proc/self/status") as status:  # noqa: PTH123
        figures["Peak memory, MB"] = next(int(line.split()[1]) for line in status if "VmHWM" in line) / 1024
    print(json.dumps(figures), flush=True)
    os._exit(0)


def work(window, mode: str):
    tree, due = window.tree, window.plant_page.due
    while not (tree.model.rowCount() and window.windowHandle().isExposed()):
        yield None
    window.repaint()
    print(time.time(), flush=True)
    if mode == "start":
        os._exit(0)
    costs = {"Search": [], "Opening an asset": [], "Scrolling": []}
    yield "start"
    while due.is_loading or not window.workspace.is_warm:
        yield "start"
    for _ in range(30):  # a user takes a moment too
        yield "start"
    for index in range(30):
        tree.search.setText(["k-00{:02}", "ladle 00{:02}", "coil shop {}"][index % 3].format(index))
        started = time.perf_counter()
        while tree.is_searching:
            yield "search"
        window.repaint()
        costs["Search"].append(time.perf_counter() - started)
        yield "search"
        found = [key for key, node in tree.model.nodes.items() if node.status][-1]
        started = time.perf_counter()
        window.select_asset(found)
        window.repaint()
        costs["Opening an asset"].append(time.perf_counter() - started)
        yield "asset"
    tree.search.clear()
    yield "tree"
    branch, bar = tree.model.index(3, 0), tree.view.verticalScrollBar()
    tree.view.expand(branch)
    yield "tree"
    tree.view.setCurrentIndex(branch)
    yield "group"
    for _ in range(3):
        started = time.perf_counter()
        tree.model.read_more(tree.model.index(tree.model.rowCount(branch) - 1, 0, branch))
        spent = time.perf_counter() - started
        for _ in range(4):
            yield "scroll"
            started = time.perf_counter()
            bar.setValue(bar.value() + bar.pageStep())
            tree.view.repaint()
            spent += time.perf_counter() - started
        costs["Scrolling"].append(spent / 4)
    window.show_home()
    yield "home"
    window.workspace.records_changed.emit()
    yield "reload"
    while due.is_loading:
        due.repaint()
        yield "reload"
    yield "reload"
    return costs


main(*sys.argv[1:])
