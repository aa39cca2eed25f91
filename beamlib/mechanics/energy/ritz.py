"""Rayleigh-Ritz: of all the shapes that some trial functions can make, the one of least energy."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import sympy

from beamlib.mechanics.basics.coordinate import refuse_as_position, refuse_coordinate, symbols_in
from beamlib.mechanics.basics.display import picture_of
from beamlib.mechanics.basics.integrals import Varying
from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import certainly, is_symbolic, maths
from beamlib.mechanics.bending.beam import Beam
from beamlib.mechanics.bending.beam.ordering import exactly
from beamlib.mechanics.bending.beam.stability import check_stands
from beamlib.mechanics.energy.matrices import Energies

if TYPE_CHECKING:
    from beamlib.mechanics.basics.display import Picture

_ONE_AXIAL_FORCE = "It is one force for the whole beam."
_ONE_COORDINATE = "Only taper and the trials may vary, in the symbol called x or given as x=."


def rayleigh_ritz(
    beam: Beam,
    trials: Sequence[Varying],
    *,
    taper: Varying = 1,
    axial_force: Value = 0,
    x: sympy.Symbol | None = None,
) -> "RitzResult":
    """Find the y = Σ aᵢφᵢ(x) that makes Π = ½∫ (EI y″² + S y′²) dx − (work of the loads) least.

    Each trial function φᵢ must be smooth, not in pieces, and obey the supports; it need not get the
    moment or the shear right at an end. It and ``taper`` are Python functions of position, or SymPy
    formulas in the symbol called x (or the one given as ``x``), which is in metres on a beam with
    units. Any other symbol makes the solution exact.

    The result errs on the stiff side: the loads do too little work, and the frequency and the
    buckling load are too high. One more trial function never makes these worse.

    Args:
        beam: It gives the length, supports, springs, loads and EI. It may have no hinges.
        trials: A list of the φᵢ, of any size.
        taper: A pure number, zero or more, that multiplies EI and may vary along the beam.
        axial_force: S, in N, tension positive.
        x: The symbol for position, if it is not called x.

    Returns:
        A ``RitzResult``.

    >>> from sympy import symbols
    >>> from beamlib import Beam, Clamp, Force, rayleigh_ritz
    >>> x, L, EI, F = symbols("x L EI F")
    >>> beam = Beam(length=L, EI=EI, supports=[Clamp(0)], loads=[Force(L, F)])
    >>> rayleigh_ritz(beam, [x**2]).deflection(L)
    F*L**3/(4*EI)
    >>> rayleigh_ritz(beam, [x**2, x**3], taper=1 - x / (2 * L)).deflection(L)
    5*F*L**3/(13*EI)
    """
    if not isinstance(beam, Beam):
        raise TypeError(f"beam must be a Beam, not {beam!r}.")
    if not isinstance(trials, list | tuple) or not trials:
        raise TypeError("trials must be a list of one or more functions, such as [x**2, x**3].")
    if beam.hinges:
        raise ValueError("Smooth trial functions cannot fold at a hinge. Use beam.solve().")
    check_stands(beam._layout)
    inputs = copy(beam._layout.inputs)
    S = inputs.real("axial_force", axial_force, "N")
    if isinstance(S, np.ndarray):
        raise TypeError("axial_force must be one value, not an array. Solve once for each.")

    energies = Energies(beam._layout, trials, x, [taper, S])
    refuse_coordinate("axial_force", axial_force, energies.x.name, _ONE_AXIAL_FORCE)
    energies.check_supports()
    bending, stretching, loads = energies.bending(taper), energies.stretching(), energies.loads()
    S = energies.number(S)
    if certainly(S < 0):
        buckling = energies.trials.least_ratio(bending, stretching)
        if buckling is not None and certainly(buckling <= -S):
            raise ValueError(
                f"axial_force is {axial_force}, and the beam buckles: by these trial functions it "
                f"bears a compression of at most {inputs.result(buckling, 'N')}."
            )
    stiffness = bending + S * stretching
    solution = energies.trials.solve(stiffness, loads)
    constants = beam._constants() | symbols_in(taper, S) - symbols_in(
        energies.x, *beam._layout.points
    )
    return RitzResult(beam, energies, bending, stretching, stiffness, loads, solution, constants)


@dataclass(frozen=True, eq=False, repr=False)
class RitzResult:
    """The best shape that ``rayleigh_ritz`` found, and what else its trial functions estimate.

    >>> from beamlib import Beam, Clamp, rayleigh_ritz
    >>> found = rayleigh_ritz(Beam(length=1, EI=1, supports=[Clamp(0)]), [lambda x: x**2])
    >>> round(found.buckling_load, 6)  # The true load is π²/4.
    3.0
    """

    beam: Beam
    _energies: Energies
    _bending: np.ndarray
    _stretching: np.ndarray
    _stiffness: np.ndarray
    _loads: np.ndarray
    _solution: np.ndarray
    _constants: frozenset[sympy.Symbol]

    @property
    def coefficients(self) -> list[Bare]:
        """The aᵢ, in the order of the trial functions. On a beam with units they are bare SI."""
        return self._energies.trials.of_the_originals(self._solution)

    def deflection(self, x: Value) -> Value:
        """y, in m, positive up. A symbol gives a formula, bare and in SI units.

        Args:
            x: A position in m, from 0 to the length, or an array of them, or a symbol.
        """
        return self._evaluate(x, 0, "m")

    def slope(self, x: Value) -> Value:
        """y′, positive counter-clockwise.

        Args:
            x: A position in m, from 0 to the length, or an array of them, or a symbol.
        """
        return self._evaluate(x, 1, "rad")

    def curvature(self, x: Value) -> Value:
        """y″, which gives moment and stress. It converges more slowly than the deflection.

        Args:
            x: A position in m, from 0 to the length, or an array of them, or a symbol.

        Returns:
            The curvature in 1/m, sagging positive.
        """
        return self._evaluate(x, 2, "1/m")

    @property
    def potential(self) -> Value:
        """The least Π, which is −½Fy under one force. The lower it is, the better the shape."""
        return self._result(-(self._loads @ self._solution) / 2, "J")

    @property
    def buckling_load(self) -> Value:
        """The compression at which some shape costs no energy: the least ∫ EI y″² / ∫ y′²."""
        return self._result(self._least_ratio(self._bending, self._stretching), "N")

    def frequency(
        self, *, mass_per_length: Varying = 0, masses: Mapping[Value, Value] | None = None
    ) -> Value:
        """The lowest frequency ω/2π, where ω² is the least ∫ (EI y″² + S y′²) / ∫ m y².

        Args:
            mass_per_length: m, in kg/m, zero or more. It may vary along the beam, and ``taper``
                does not apply to it.
            masses: Point masses in kg, by their positions in m, as in ``{L: m}``.

        Returns:
            The frequency in Hz. The loads play no part.
        """
        mass = self._energies.mass(mass_per_length, masses or {})
        if not np.any(mass != 0):
            raise ValueError("Nothing that moves has mass. Give mass_per_length or masses.")
        square = self._least_ratio(self._stiffness, mass)
        library = maths(square)
        return self._result(library.sqrt(square) / (2 * library.pi), "Hz")

    def plot(self) -> "Picture":
        """The deflection along the beam."""
        if self._energies.is_exact:
            raise TypeError("Only a solution in numbers can be drawn. Use deflection(x).")
        return picture_of(self)

    draw = plot

    def _repr_html_(self) -> str | None:
        return None if self._energies.is_exact else self.plot()._repr_html_()

    def _repr_latex_(self) -> str | None:
        if not self._energies.is_exact:
            return None
        return rf"$\displaystyle y = {sympy.latex(self.deflection(self._energies.x))}$"

    def __repr__(self) -> str:
        return f"RitzResult(coefficients={self.coefficients})"

    def _least_ratio(self, above: np.ndarray, below: np.ndarray) -> Bare:
        ratio = self._energies.trials.least_ratio(above, below)
        if ratio is None:
            raise ValueError("This has no simple formula. Use one trial function, or numbers.")
        return ratio

    def _evaluate(self, x: Value, order: int, unit: str) -> Value:
        energies = self._energies
        refuse_as_position(x, self._constants, _ONE_COORDINATE)
        if (
            is_symbolic(x)
            and x.free_symbols
            and (energies.layout.has_units or not energies.is_exact)
        ):
            terms = zip(self.coefficients, energies.trials.formulas(), strict=True)
            x_of_trials = energies.x  # The coefficients may hold it too, as a load's position.
            return sympy.Add(
                *(a * sympy.diff(f, x_of_trials, order).subs(x_of_trials, x) for a, f in terms)
            )
        if energies.is_exact and not is_symbolic(x) and np.ndim(x):
            raise TypeError("This solution is symbolic, so x must be one position or a symbol.")
        at = energies.on_beam(x)
        values = energies.trials.at(exactly(at) if energies.is_exact else at, order)
        return self._result(np.tensordot(self._solution, values, axes=1)[()], unit)

    def _result(self, bare: Bare, unit: str) -> Value:
        tidy = sympy.factor(bare) if is_symbolic(bare) else bare if np.ndim(bare) else float(bare)
        return self._energies.layout.inputs.result(tidy, unit)
