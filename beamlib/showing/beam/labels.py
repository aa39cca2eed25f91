"""The words and numbers on a drawing of a beam, and where they fit."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, SupportsFloat

from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.basics.values import is_quantity, is_symbolic
from beamlib.showing.sketch import Point
from beamlib.showing.style import FAINT

if TYPE_CHECKING:
    from pint import Quantity
    from sympy import Expr

FONT_SIZE = 10
_PREFIXES = dict(zip(range(-18, 15, 3), [*"afpnµm", "", *"kMGT"], strict=True))
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: SupportsFloat) -> str:
    digits, _, power = f"{float(value) + 0.0:.4g}".partition("e")
    return digits.replace("-", "−") + (f"×{_ten_to(int(power))}" if power else "")


def _ten_to(power: int) -> str:
    return "10" + str(power).translate(_SUPERSCRIPT)


@dataclass(frozen=True)
class Scale:
    """A unit in which to show values: its size in bare numbers, and its name."""

    size: float
    name: str

    @classmethod
    def suiting(cls, largest: float, unit: str) -> "Scale":
        """A prefix on an SI unit; without a unit, a power of ten if the numbers need one."""
        power = 3 * math.floor(math.log10(largest * 1.00005) / 3) if largest else 0
        if unit and power in _PREFIXES:
            return cls(10.0**power, _PREFIXES[power] + unit)
        if not unit and (not largest or 0.01 <= largest < 1e4):
            return cls(1, "")
        return cls(10.0**power, f"×{_ten_to(power)} {unit}".strip())

    def write(self, value: float) -> str:
        if not self.name or self.name.startswith("×"):
            return f"{number(value)} {self.name.partition(' ')[2]}".strip()
        return f"{number(value / self.size)} {self.name}"


def unit_of(value: "Quantity") -> str:
    # Late, so that a beam in floats never waits for Pint.
    from beamlib.quantities.registry import unit_text

    return unit_text(value.units)


def written(value: Value, unit: str, *, drawn: bool = True) -> str:
    """A value as text, or with mathematics if it is to be drawn. ``unit`` is its SI unit."""
    if is_quantity(value):
        if is_symbolic(value.magnitude):
            return f"{written(value.magnitude, unit, drawn=drawn)} {unit_of(value)}"
        if (1 * value.units).m_as(unit) != 1:
            return f"{number(value.magnitude)} {unit_of(value)}"
        return Scale.suiting(abs(value.magnitude), unit).write(value.magnitude)
    if is_symbolic(value):
        return _formula(value) if drawn else str(value)
    return str(value) if isinstance(value, Fraction) else number(value)


def _formula(expression: "Expr") -> str:
    import sympy

    short = expression.xreplace({f: sympy.Float(f, 4) for f in expression.atoms(sympy.Float)})
    is_simple = not expression.has(sympy.Add)
    text = f"${sympy.latex(short, fold_short_frac=is_simple)}$".replace(r"\frac", r"\dfrac")
    try:
        _extent(text)
    except ValueError:  # Matplotlib knows only part of LaTeX.
        return str(short).replace("$", r"\$")
    return text


def points_down(value: Value) -> bool:
    """Whether a value is negative, or is written with a minus sign in front."""
    bare = value.magnitude if is_quantity(value) else value
    if is_symbolic(bare):
        return bare.could_extract_minus_sign() if bare.is_negative is None else bare.is_negative
    return bool(bare < 0)


def size_of(value: Value, unit: str, *, drawn: bool = True) -> str:
    """The label of an arrow, whose direction already shows the sign."""
    return written(-1 * value if points_down(value) else value, unit, drawn=drawn)


def _extent(text: str) -> Point:
    """The width and height of a label, in inches."""
    font = FontProperties(size=FONT_SIZE)
    sizes = [
        text_to_path.get_text_width_height_descent(line, font, line.count("$") > line.count(r"\$"))
        for line in text.splitlines()
    ]
    height = sum(max(size[1] + 2, 1.15 * FONT_SIZE) for size in sizes)
    return max(size[0] for size in sizes) / 72, height / 72


class Labeller:
    """Puts each label in the nearest free place, on axes that are measured in inches."""

    def __init__(self, axes: Axes, x_range: Point) -> None:
        self.axes, self._x_range = axes, x_range
        self.taken: list[tuple[float, float, float, float]] = []

    def reserve(self, left: float, right: float, bottom: float, top: float) -> None:
        self.taken.append((left, right, bottom, top))

    def place(self, at: Point, text: str, color: str, *, below: bool = False) -> None:
        """A label just above or below a point; if it has to move away, a line leads back."""
        width, height = _extent(text)
        half, away = width / 2 + 0.03, -1 if below else 1
        sideways = [0, *[side * step * half for step in (0.5, 1.1, 1.6) for side in (1, -1)]]
        moves = [(dx, 0.06 * step) for dx in sideways for step in range(60)]
        for dx, dy in sorted(moves, key=lambda move: 0.45 * abs(move[0]) + move[1]):
            x = max(min(at[0] + dx, self._x_range[1] - half), self._x_range[0] + half)
            edge = at[1] + away * (0.03 + dy)
            bottom, top = sorted((edge, edge + away * height))
            if self._is_free(x - half, x + half, bottom, top):
                break
        self.reserve(x - half, x + half, bottom, top)
        y = (bottom + top) / 2
        self.axes.text(x, y, text, color=color, size=FONT_SIZE, ha="center", va="center", zorder=7)
        # A label straight below its point is one of a list, and a line would cross the others.
        if (dy > 0.13 and (dx or not below)) or abs(x - at[0]) > half + 0.15:
            nearest = min(max(at[0], x - width / 2), x + width / 2)
            self.axes.plot([at[0], nearest], [at[1], edge], color=FAINT, linewidth=0.8, zorder=0)

    def _is_free(self, left: float, right: float, bottom: float, top: float) -> bool:
        return not any(
            left < box[1] and box[0] < right and bottom < box[3] and box[2] < top
            for box in self.taken
        )
