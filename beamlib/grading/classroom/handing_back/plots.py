"""The two plots of the class report."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from beamlib.showing.style import BLUE, FAINT, GOLD, GREEN, INK, PURPLE, RED, canvas, picture

OUTCOMES = {
    "right": ("Full marks", GREEN),
    "partly": ("Part marks", GOLD),
    "wrong": ("Wrong", RED),
    "blank": ("Not answered", FAINT),
    "review": ("To be reviewed", PURPLE),
}


@picture("For each question, how many students earned all, some or none of its points.")
def questions(outcomes: Mapping[str, Counter[str]]) -> Figure:
    figure, axes = canvas(1.1 + 0.32 * len(outcomes))
    left = np.zeros(len(outcomes))
    for kind, (label, colour) in OUTCOMES.items():
        counts = [tally[kind] for tally in outcomes.values()]
        bars = axes.barh([*outcomes], counts, left=left, color=colour, label=label, ec="white")
        fits = [
            str(n) if n > 0.03 * max(map(Counter.total, outcomes.values())) else "" for n in counts
        ]
        ink = INK if colour == FAINT else "white"
        axes.bar_label(bars, fits, label_type="center", color=ink, fontsize=9)
        left += counts
    axes.set(xlabel="Students", xlim=(0, left.max()), ylim=(len(outcomes) - 0.5, -0.5))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    figure.legend(loc="outside upper center", ncols=5, columnspacing=1, handlelength=1)
    return figure


@picture("A histogram of the final scores.")
def scores(values: Sequence[float], most: float) -> Figure:
    figure, axes = canvas(2.2)
    width = 1 if 5 <= most <= 25 else most / 20
    edges = np.arange(-width / 2, most + width, width)
    axes.hist(values, edges, color=BLUE, ec="white")
    axes.set(xlabel=f"Score, out of {most:g}", ylabel="Students", xlim=edges[[0, -1]])
    axes.xaxis.set_major_locator(MaxNLocator(integer=most >= 5))
    axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    return figure
