"""A cross-section drawn to scale, beside its properties."""

from dataclasses import fields
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure

from beamlib.mechanics.basics.types import Floats, Value
from beamlib.mechanics.basics.values import in_si, is_quantity
from beamlib.mechanics.bending.sections import Section, Stack
from beamlib.showing import sketch
from beamlib.showing.style import BODY, GREEN, GREY, INK, PURPLE, Picture, book_style

_LAYER_COLOURS = (BODY, *(to_rgba(colour, 0.35) for colour in (GREEN, PURPLE, GREY)))
_LENGTH_UNITS = ((1, "m"), (1e-3, "mm"), (1e-6, "µm"), (1e-9, "nm"))


def section_html(section: Section | Stack) -> str | None:
    """The drawing for a notebook, or None (plain text) if a size is a symbol or an array."""
    try:
        section.outline()
    except TypeError:
        return None
    return draw_section(section)._repr_html_()


def draw_section(section: Section | Stack) -> Picture:
    """The section as seen along the beam, with its neutral axis, sizes and properties."""
    loops = [np.asarray(in_si(loop, "m")) for loop in section.outline()]
    span = float(np.ptp(np.vstack(loops), axis=0).max())
    lines = _facts(section, span)
    with book_style():
        figure = Figure(figsize=(5.6, max(1.8, 0.22 * len(lines))), layout="constrained")
        shape, facts = figure.subplots(1, 2, width_ratios=[1, 1.15])
        stretch = _draw_shape(shape, [loop / span for loop in loops], isinstance(section, Stack))
        facts.set_axis_off()
        facts.text(0, 0.5, "\n".join(lines), va="center", size=10, parse_math=False)
    name = type(section).__name__
    caption = f"The thickness is drawn {stretch:.0f} times too large." if stretch > 1 else ""
    return Picture(figure, f"{name} section with its neutral axis: {'; '.join(lines)}.", caption)


def _draw_shape(axes: Axes, loops: list[Floats], layered: bool) -> float:
    """Draw loops of unit span, and return the factor by which thin layers were stretched."""
    height = np.ptp(np.vstack(loops)[:, 1])
    stretch = round(0.5 / height) if layered and height < 0.2 else 1
    loops = [loop * (1, stretch) for loop in loops]
    for loop, colour in zip(loops, cycle(_LAYER_COLOURS if layered else (BODY, "white"))):
        sketch.solid(axes, loop, facecolor=colour)
    (left, bottom), (right, top) = np.vstack(loops).min(axis=0), np.vstack(loops).max(axis=0)
    axes.plot([left - 0.1, right + 0.1], [0, 0], color=INK, linewidth=0.8, linestyle="-.")
    sketch.label(axes, (right + 0.1, 0), "neutral\naxis", (3, 0), color=GREY, size=9)
    middle = (bottom + top) / 2
    sketch.blank(axes, (-0.62, 1.0), (middle - 0.55, middle + 0.55))
    return stretch


def _facts(section: Section | Stack, span: float) -> list[str]:
    """A line for each size and property, with lengths in a unit that suits the span."""
    scale, unit = next((pair for pair in _LENGTH_UNITS if span >= pair[0] / 2), _LENGTH_UNITS[-1])

    def line(name: str, value: Value, power: int = 1) -> str:
        if not is_quantity(value):
            return f"{name} = {float(value):.4g}"
        number = value.m_as(f"m**{power}") / scale**power
        return f"{name} = {number:.4g} {unit}{' ²³⁴'[power - 1]}".rstrip()

    if isinstance(section, Stack):
        layers = [line(layer.material.name, layer.thickness) for layer in section.layers]
        stiffness = section.bending_stiffness
        unit_of_stiffness = " N·m²" if is_quantity(stiffness) else ""
        return [
            *(text.replace(" = ", ": ") for text in reversed(layers)),
            line("width", section.width),
            line("neutral axis height", section.neutral_axis),
            f"EI = {float(in_si(stiffness, 'N*m**2')):.4g}{unit_of_stiffness}",
        ]
    return [
        *(line(f.name.replace("_", " "), getattr(section, f.name)) for f in fields(section)),
        line("centroid height", section.centroid),
        line("area", section.area, 2),
        line("I", section.second_moment, 4),
        line("lateral I", section.lateral_second_moment, 4),
    ]
