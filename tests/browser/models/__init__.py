"""What each explorer in the book should read, worked out by the library and not by its page.

Each chapter's module has ``MODELS``: the title of each explorer, in order, and its model.
A model takes the sliders' values in SI, and gives each read-out in SI, or None for a dash.
"""

import importlib
from dataclasses import dataclass

import beamlib as bl

UM = 1e-6
TABLE = 3e-4  # the error of a straight line between two rows of a page's table
POLY = bl.Material(youngs_modulus=150e9, poisson_ratio=0.22)
SQUARE = bl.Rectangle(width=2 * UM, thickness=2 * UM)


def models_of(chapter):
    return importlib.import_module(f"{__name__}.{chapter.partition('_')[2]}").MODELS


@dataclass(frozen=True)
class Within:
    """A value that the page only approximates, and by what fraction and amount it may miss."""

    value: float
    fraction: float
    amount: float = 0


def cantilever(length, *loads, **stiffness):
    return bl.Beam(length=length, supports=[bl.Clamp(0)], loads=loads, **stiffness)


def folded_frame(length, beam, truss, reach, pitch, **film):
    flexure = bl.FoldedFlexure(
        length=length, section=beam, material=POLY, shuttle_size=(2 * reach, 3 * pitch), **film
    )
    return flexure.frame(truss=bl.Rectangle(width=beam.width, thickness=truss))
