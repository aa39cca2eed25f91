"""Shapes that several chapters' drawings share."""

from matplotlib.axes import Axes

from beamlib.showing import sketch


def solid_box(axes: Axes, across: sketch.Point, upward: sketch.Point, **style: object) -> None:
    (left, right), (bottom, top) = across, upward
    sketch.solid(axes, [(left, bottom), (right, bottom), (right, top), (left, top)], **style)
