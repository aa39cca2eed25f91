"""Materials side by side, with their sources."""

import html
from dataclasses import dataclass

import numpy as np

from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.basics.values import in_si, is_quantity, is_symbolic
from beamlib.mechanics.materials import MATERIALS, Material

# Constant, heading, SI unit, and the heading's unit in that SI unit.
_COLUMNS = (
    ("youngs_modulus", "E (GPa)", "Pa", 1e9),
    ("poisson_ratio", "ν", "", 1),
    ("density", "Density (kg/m³)", "kg/m**3", 1),
    ("strength", "Strength (MPa)", "Pa", 1e6),
    ("thermal_expansion", "Expansion (ppm/K)", "1/K", 1e-6),
)
_ROOM = "padding:0.2em 0.5em"  # the book's theme leaves none between the columns of an output


@dataclass(frozen=True, repr=False)
class MaterialTable:
    """A table that a notebook shows as HTML and a terminal as text."""

    materials: tuple[Material, ...]

    def _sources(self) -> list[str]:
        return list(dict.fromkeys(each.source for each in self.materials if each.source))

    def _rows(self) -> list[list[str]]:
        numbers = {source: str(n) for n, source in enumerate(self._sources(), start=1)}
        rows = [["Material", *(heading for _, heading, _, _ in _COLUMNS), "Source"]]
        for material in self.materials:
            cells = [_cell(getattr(material, name), unit, size) for name, _, unit, size in _COLUMNS]
            rows.append([material.name, *cells, numbers.get(material.source, "–")])
        return rows

    def _repr_html_(self) -> str:
        headings, *rows = [[html.escape(cell) for cell in row] for row in self._rows()]
        head = "".join(f'<th scope="col" style="{_ROOM}">{heading}</th>' for heading in headings)
        body = "".join(
            f'<tr><th scope="row" style="text-align:left;font-weight:normal">{name}</th>'
            + "".join(f'<td style="{_ROOM}">{cell}</td>' for cell in cells)
            + "</tr>"
            for name, *cells in rows
        )
        notes = "".join(f"<li>{html.escape(source)}</li>" for source in self._sources())
        return (
            '<div style="overflow-x:auto" tabindex="0"><table class="dataframe">'
            f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
            + (f'<ol style="font-size:0.85em;overflow-wrap:anywhere">{notes}</ol>' if notes else "")
        )

    def __repr__(self) -> str:
        rows = self._rows()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        notes = [f"{n}. {source}" for n, source in enumerate(self._sources(), start=1)]
        return "\n".join(lines + notes)


def material_table(*materials: Material) -> MaterialTable:
    """A table of the materials given, or of all the book's. Plain numbers are shown as they are.

    Args:
        *materials: Each ``Material`` that is to have a row.

    >>> from beamlib import GOLD, material_table
    >>> material_table(GOLD)
    Material  E (GPa)  ν     Density (kg/m³)  Strength (MPa)  Expansion (ppm/K)  Source
    Gold      78       0.44  19300            –               14.2               1
    1. The bulk metal: webelements.com/gold/physics.html.
    """
    for material in materials:
        if not isinstance(material, Material):
            raise TypeError(
                f"Give materials one by one, as in material_table(GOLD, BRASS), not {material!r}."
            )
    return MaterialTable(materials or MATERIALS)


def _cell(value: Value | None, unit: str, scale: float) -> str:
    if value is None:
        return "–"
    if is_symbolic(value) or np.ndim(value):
        return str(value)
    if is_quantity(value) or not unit:
        return f"{in_si(value, unit) / scale:.5g}"
    # A plain number may be in any consistent units, so the heading's unit cannot be claimed.
    return f"{value:.5g} (no unit)"


def material_html(material: Material) -> str:
    return material_table(material)._repr_html_()
