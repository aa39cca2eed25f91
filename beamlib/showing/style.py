"""The look that all figures share, and a still figure with its caption and text alternative."""

import base64
import html
import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import wraps
from os import PathLike
from typing import IO, Any, ParamSpec

import matplotlib as mpl
from cycler import cycler
from matplotlib.figure import Figure

__all__ = [
    "BLUE", "BODY", "COMPRESSION", "FAINT", "GOLD", "GREEN", "GREY", "INK", "LOAD", "PURPLE",
    "REACTION", "RED", "TENSION", "Picture", "canvas", "picture",
]  # fmt: skip

# One meaning to a colour throughout the book; all stay apart for colour-blind readers.
INK = "#22303c"
GREY = "#6b7785"
FAINT = "#c3cad2"
BODY = "#d3e2f0"
BLUE = COMPRESSION = "#1f6fb2"
RED = TENSION = LOAD = "#c8401e"
GREEN = REACTION = "#0b7d62"
GOLD = "#b07800"
PURPLE = "#8051a8"

PAGE_WIDTH = 6.6  # inches

_SETTINGS: Any = {
    "font.size": 11,
    "axes.titlesize": 11,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, GOLD, PURPLE]),
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "text.color": INK,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "grid.color": "#e4e8ec",
    "legend.frameon": False,
    "legend.fontsize": 10,
    "lines.linewidth": 2,
    "svg.hashsalt": "beamlib",
}


@contextmanager
def book_style() -> Iterator[None]:
    with mpl.rc_context(_SETTINGS):
        yield


def canvas(height: float, rows: int = 1, columns: int = 1, **options: Any) -> tuple[Figure, Any]:
    """A page-wide figure and its axes. Pyplot does not know it, so it never shows twice.

    Args:
        height: The figure's height, in inches.
        rows: How many axes lie above each other.
        columns: How many lie side by side.
        **options: Options of Matplotlib's ``subplots``, such as ``sharey``.

    Returns:
        The figure, and its axes or an array of them.

    >>> from beamlib.showing.style import canvas
    >>> figure, (left, right) = canvas(2.5, columns=2, sharey=True)
    """
    figure = Figure(figsize=(PAGE_WIDTH, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


@dataclass(frozen=True, repr=False)
class Picture:
    """A Matplotlib figure that a notebook shows with a text alternative and a caption.

    Args:
        figure: The figure.
        alt: What it shows, in words, for a reader who cannot see it.
        caption: Plain text to go below it.

    >>> from beamlib.showing.style import Picture, canvas
    >>> figure, axes = canvas(2)
    >>> Picture(figure, "Empty axes.")
    Figure: Empty axes.
    """

    figure: Figure
    alt: str
    caption: str = ""

    def save(self, path: str | PathLike[str] | IO[bytes], **options: Any) -> None:
        """Write the figure to a file, in the format that its name ends with.

        Args:
            path: The file, such as "beam.svg" or "beam.png".
            **options: Options of Matplotlib's ``savefig``, such as ``format``.
        """
        with book_style():
            self.figure.savefig(path, bbox_inches="tight", facecolor="white", dpi=160, **options)

    def _repr_html_(self) -> str:
        svg = io.BytesIO()
        self.save(svg, format="svg", metadata={"Date": None, "Creator": None})
        source = "data:image/svg+xml;base64," + base64.b64encode(svg.getvalue()).decode()
        caption = html.escape(self.caption)
        return (
            '<figure class="beamlib-figure" style="margin:0.5em 0;max-width:46em">'
            f'<img src="{source}" alt="{html.escape(self.alt)}" '
            'style="display:block;max-width:100%;margin:auto;border-radius:6px">'
            + (f'<figcaption style="margin-top:0.4em">{caption}</figcaption>' if caption else "")
            + "</figure>"
        )

    def __repr__(self) -> str:
        return f"Figure: {self.alt}"


Arguments = ParamSpec("Arguments")


def picture(
    alt: str, caption: str = ""
) -> Callable[[Callable[Arguments, Figure]], Callable[Arguments, Picture]]:
    """Make a function that returns a figure draw in the book's style and return a Picture.

    Args:
        alt: What the figure shows, in words, for a reader who cannot see it.
        caption: Plain text to go below it.

    >>> from beamlib.showing.style import canvas, picture
    >>> @picture("A straight line that rises.")
    ... def ramp():
    ...     figure, axes = canvas(2)
    ...     axes.plot([0, 1], [0, 1])
    ...     return figure
    >>> ramp()
    Figure: A straight line that rises.
    """

    def decorate(draw: Callable[Arguments, Figure]) -> Callable[Arguments, Picture]:
        @wraps(draw)
        def drawn(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Picture:
            with book_style():
                return Picture(draw(*args, **kwargs), alt, caption)

        return drawn

    return decorate
