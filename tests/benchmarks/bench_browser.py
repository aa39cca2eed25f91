"""What a live page fetches and how soon it answers, beside the same checks in this Python.

Build the book first.
"""

import json
import statistics
import sys
import time
from pathlib import Path

from timing import milliseconds, print_table

sys.path.insert(0, str(Path(__file__).parents[1]))

from browser.live_tools import open_live, question, served, type_in
from browser_tools import ROOT

from beamlib.course.chromium import chromium
from beamlib.grading.marking.browser.requests import handle

SITE = ROOT / "_build" / "html"
PAGE = "exercises/02_cantilevers"
ANSWERS = {
    "thickness": "2.38 µm",
    "end_rise": "3 nm",
    "wedge_moment": "q0 (L - x)^2/6",
    "wedge_tip": "11 q0 L^4/120EI",
    "tip_loads": "def tip_loads(deflection, slope, span, bending_stiffness): return 1, 2",
    "latch": "latch_length = 200 µm\nlatch_thickness = 3 µm\nlatch_width = 20 µm",
}
TIME_A_CHECK = """box => new Promise((done) => {
    const [status, start] = [box.querySelector("[role=status]"), performance.now()];
    new MutationObserver(() => status.dataset.verdict && done((performance.now() - start) / 1000))
        .observe(status, { attributes: true });
    box.querySelector("button").click();
})"""


def visit(browser, address):
    """A first visit: the page, and a function that gives the megabytes fetched so far."""
    context, sizes = browser.new_context(), {}

    def count(response):
        path = SITE / response.url.partition("?")[0].partition("/html/")[2]
        sizes[path] = path.stat().st_size if path.is_file() else 0

    context.on("response", count)
    page = context.new_page()
    open_live(page, address)
    page.wait_for_load_state("networkidle")
    return page, lambda: sum(sizes.values()) / 1e6


def in_browser(page):
    """The first check is timed from the first touch, which starts the loading."""
    times = []
    for name, text in ANSWERS.items():
        start = time.perf_counter()
        type_in(question(page, name), text)
        typing = 0 if times else time.perf_counter() - start
        times.append(typing + question(page, name).evaluate(TIME_A_CHECK))
    return times


def in_python(page):
    data = json.loads((SITE / "_static/live/pages" / f"{PAGE}-0.json").read_text("ascii"))
    cells, times = [{"source": source} for source in data["cells"]], []
    for name, text in ANSWERS.items():
        place = int(question(page, name).get_attribute("data-cell"))
        cells[place] = {"source": text, "stub": data["cells"][place], "question": name}
        start = time.perf_counter()
        handle(json.dumps({"do": "check", "key": data["key"], "cells": cells[: place + 1]}))
        times.append(time.perf_counter() - start)
    return times


def main():
    with served(SITE) as address, chromium() as browser:
        _, chapter = visit(browser, f"{address}chapters/02_cantilevers.html")
        runs = []
        for _ in range(3):
            page, fetched = visit(browser, f"{address}{PAGE}.html")
            runs.append(in_browser(page))
        first, *later = map(statistics.median, zip(*runs, strict=True))
        here = in_python(page)[1:]
    rows = [
        ["Chapter 2, before Python is wanted", f"{chapter():.1f} MB", ""],
        ["Assignment 2, with Python", f"{fetched():.1f} MB", ""],
        ["First verdict", f"{first:.1f} s", ""],
        ["Later verdicts, median", *(milliseconds(statistics.median(t)) for t in (later, here))],
        ["Later verdicts, slowest", *(milliseconds(max(t)) for t in (later, here))],
    ]
    print_table(["", "In Chromium", "In this Python"], rows)


if __name__ == "__main__":
    main()
