"""Slider to repaint in JupyterLab: chapter 2's explorer beside ``interact`` with a new figure.

Both draw the shear, moment and deflection of a cantilever. The clock runs in the page, from a key
press on the slider to the first frame after the new picture is ready.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import nbformat
from timing import milliseconds, print_table

from beamlib.course.chromium import chromium
from beamlib.course.copying import copy_course

sys.path.append(str(Path(__file__).parents[1]))
from browser_tools import jupyterlab, open_and_run

MOVES = 30
WITH_INTERACT = """
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import interact

@interact(force=(-1, 1, 0.05))
def diagrams(force=0.5):
    x = np.linspace(0, 1, 121)
    curves = -force + 0 * x, force * (1 - x), force * x**2 * (3 - x) / 6
    for axes, curve in zip(plt.subplots(1, 3, figsize=(8, 2))[1], curves):
        axes.fill_between(x, curve)
        axes.set(xlabel="x", ylim=(-1, 1))
    plt.show()
"""
TIME_NEXT_MOVE = """root => {
    const picture = () =>
        root.querySelector("img")?.src ?? root.querySelector(".bx-marks")?.innerHTML;
    const before = picture();
    window.elapsed = new Promise((resolve) => {
        let start;
        addEventListener("keydown", () => (start = performance.now()), true);
        const watcher = new MutationObserver(async () => {
            if (!picture() || picture() === before) return;
            watcher.disconnect();
            await root.querySelector("img")?.decode();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
        });
        watcher.observe(root, { childList: true, subtree: true, attributes: true });
    });
}"""


def time_move(page, widget, handle, key):
    widget.evaluate("root => root.scrollIntoView({ block: 'center' })")
    handle.focus()
    page.wait_for_timeout(200)
    widget.evaluate(TIME_NEXT_MOVE)
    page.keyboard.press(key)
    return page.evaluate("window.elapsed") / 1000


def main():
    with tempfile.TemporaryDirectory() as scratch:
        course = Path(scratch) / "course"
        copy_course(course)
        notebook = nbformat.read(course / "chapters" / "02_cantilevers.ipynb", 4)
        del notebook.metadata["jupytext"]
        last = next(i for i, cell in enumerate(notebook.cells) if '"Loads on a' in cell.source)
        notebook.cells[last + 1 :] = [nbformat.v4.new_code_cell(WITH_INTERACT)]
        nbformat.write(notebook, course / "chapters" / "race.ipynb")
        with chromium() as browser, jupyterlab(course, Path(scratch)) as address_of:
            page = browser.new_page(viewport={"width": 1280, "height": 900})
            open_and_run(page, address_of("chapters/race.ipynb"))
            ours = page.locator(".bx-explorer", has_text="Loads on a")
            theirs = page.locator(".widget-interact")
            theirs.locator("img").wait_for()
            contenders = {
                "Explorer": (ours, ours.locator("input").first),
                "`interact`": (theirs, theirs.locator(".noUi-handle")),
            }
            times = {name: [] for name in contenders}
            for key in ["ArrowLeft", "ArrowRight"] * (MOVES // 2):
                for name, parts in contenders.items():
                    times[name].append(time_move(page, *parts, key))
    fast, slow = map(statistics.median, times.values())
    row = [f"Median of {MOVES}", milliseconds(fast), milliseconds(slow), f"{slow / fast:.1f}"]
    print_table(["Slider to repaint", *times, "Times as fast"], [row])


if __name__ == "__main__":
    main()
