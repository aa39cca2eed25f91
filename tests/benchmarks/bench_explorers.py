"""How long each of the book's explorers takes to compute and redraw. Build the book first."""

import statistics
import sys
from pathlib import Path

from timing import milliseconds, print_table

sys.path.insert(0, str(Path(__file__).parents[1]))

from browser_tools import CHAPTERS, ROOT, explorers_of

from beamlib.course.chromium import chromium

# Reading a size makes the browser lay the new picture out.
MOVE_EACH_SLIDER = """root => [...root.querySelectorAll("input")].flatMap((input) =>
    Array.from({ length: 20 }, (_, n) => {
        const start = performance.now();
        input.value = +input.min + ((n + 0.5) / 20) * (input.max - input.min);
        input.dispatchEvent(new Event("input"));
        root.getBoundingClientRect();
        return (performance.now() - start) / 1000;
    }))"""


def main():
    times = {}
    with chromium() as browser:
        for name in CHAPTERS:
            page = browser.new_page(viewport={"width": 716, "height": 900})
            page.set_content(explorers_of(ROOT / "_build/html/chapters" / f"{name}.html"))
            for explorer in page.locator(".bx-explorer").all():
                title = explorer.locator(".bx-heading strong").inner_text()
                times[title] = statistics.median(explorer.evaluate(MOVE_EACH_SLIDER))
            page.close()
    slowest = sorted(times, key=times.get, reverse=True)[:3]
    rows = [[f"Median of the {len(times)}", milliseconds(statistics.median(times.values()))]]
    print_table(["Explorer", "Time"], rows + [[t, milliseconds(times[t])] for t in slowest])


if __name__ == "__main__":
    main()
