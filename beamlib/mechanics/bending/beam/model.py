"""A beam, as its user describes it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from beamlib.mechanics.basics.display import picture_of
from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.basics.values import is_quantity, is_symbolic
from beamlib.mechanics.bending.beam.floats import FloatCurves
from beamlib.mechanics.bending.beam.layout import BeamLayout, lay_out
from beamlib.mechanics.bending.beam.parts import Load, Support
from beamlib.mechanics.bending.beam.result import BeamResult
from beamlib.mechanics.bending.beam.stability import check_stands

if TYPE_CHECKING:
    from sympy import Symbol

    from beamlib.mechanics.basics.display import Picture


@dataclass(frozen=True, kw_only=True)
class Beam:
    """A straight beam from x = 0 to ``length``, with its supports, loads and hinges.

    Give its bending stiffness as ``EI``, or as ``material`` and ``section``. For a stepped beam,
    give ``EI`` or ``section`` as a dict from where each step starts: ``{0: 2 * EI, L / 2: EI}``.

    Values may be plain numbers in any consistent units, quantities, or SymPy expressions. One
    symbol, SymPy number or ``Fraction`` makes the whole solution symbolic. Symbols in positions
    and stiffnesses count as positive unless they are declared otherwise.

    Positions within 10⁻¹² of the length of each other are one position. EI and distributed loads
    cannot be formulas in position: one in a symbol called x is refused, and so is asking for a
    curve at any other symbol of theirs that marks no place on the beam.

    >>> from sympy import symbols
    >>> from beamlib import Clamp, Force
    >>> L, EI, F = symbols("L EI F")
    >>> beam = Beam(length=L, EI=EI, supports=[Clamp(0)], loads=[Force(L, F)])
    >>> beam.solve().deflection(L)
    F*L**3/(3*EI)
    """

    length: Value
    EI: Value = None
    material: Any = None
    section: Any = None
    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    hinges: Sequence[Value] = ()
    _layout: BeamLayout = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        # Copies, so that a later change to the caller's list cannot change the beam.
        for name in ("supports", "loads", "hinges"):
            object.__setattr__(self, name, _as_tuple(name, getattr(self, name)))
        for name in ("EI", "section"):
            steps = getattr(self, name)
            if steps is not None and isinstance(steps, (list, tuple, Mapping)):
                object.__setattr__(self, name, _as_pairs(name, steps))
        # Laid out now, so that bad input is refused on the line that gives it.
        layout = lay_out(self.length, self._steps(), self.supports, self.loads, self.hinges)
        object.__setattr__(self, "_layout", layout)

    def solve(self) -> BeamResult:
        """The exact solution. Raises ``MechanismError`` if the beam cannot stand."""
        layout = self._layout
        check_stands(layout)
        if layout.order is None:
            return BeamResult(self, FloatCurves.solve(layout))
        from beamlib.mechanics.bending.beam.exact import ExactCurves

        return BeamResult(self, ExactCurves(layout))

    def plot(self) -> "Picture":
        """A sketch of the beam with its supports and loads."""
        return picture_of(self)

    draw = plot

    def _repr_html_(self) -> str:
        return self.plot()._repr_html_()

    def _constants(self) -> "frozenset[Symbol]":
        """The symbols that may have been meant as the coordinate, which a section's size is not."""
        sections = self.section if isinstance(self.section, tuple) else [(0, self.section)]
        sizes = [size for _, section in sections if section for size in vars(section).values()]
        return self._layout.constants - set(filter(is_symbolic, sizes))

    def _steps(self) -> Sequence[tuple[Value, Value]]:
        """Each bending stiffness, after the position at which it starts."""
        given = (self.EI is not None, self.material is not None, self.section is not None)
        if given == (True, False, False):
            return self.EI if isinstance(self.EI, tuple) else [(0, self.EI)]
        if given != (False, True, True):
            raise TypeError("Give the beam either EI, or both material and section.")
        from beamlib.mechanics.bending.sections import bending_stiffness

        sections = self.section if isinstance(self.section, tuple) else [(0, self.section)]
        return [(x, bending_stiffness(self.material, section)) for x, section in sections]


def _as_tuple(name: str, items: Any) -> tuple[Any, ...]:
    if type(items) in (list, tuple):
        return tuple(items)
    bare = items.magnitude if is_quantity(items) else items
    if isinstance(bare, str) or not isinstance(bare, Iterable):
        raise TypeError(f"{name} must be a list. Write {name}=[{items!r}].")
    return tuple(items)


def _as_pairs(name: str, steps: Any) -> tuple[tuple[Value, Any], ...]:
    pairs = list(steps.items() if isinstance(steps, Mapping) else steps)
    if not pairs or not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
        raise TypeError(
            f"A stepped {name} says where each step starts: {name}={{0: first, x: second}}."
        )
    return tuple((x, value) for x, value in pairs)
