"""A beam clamped at both ends must stretch to deflect, and its tension stiffens it.

Under a central force each half is a guided beam. So the force is F = 2k(S)δ, with k the guided
stiffness, and the tension is whatever fits the extra length: S = (EA/2L) ∫y'² dx.
"""

import warnings
from typing import NamedTuple

import numpy as np

from beamlib.mechanics.basics.numerical import numeric
from beamlib.mechanics.basics.types import Numbers, Value
from beamlib.mechanics.basics.validity import RangeWarning
from beamlib.mechanics.basics.values import Inputs, certainly
from beamlib.mechanics.bending.iteration import fixed_point
from beamlib.mechanics.residual_stress.beam_column import bending_factors, shortening_factor


class StretchedBeam(NamedTuple):
    """The central force and deflection, the tension, and the moment EI y'' at the clamps.

    They are in N, m, N and N·m. The moment under the force is equal and opposite.

    >>> from beamlib import stretched_beam
    >>> print(f"{stretched_beam(length=100, EI=1 / 12, EA=1, deflection=1).axial_force:.2g}")
    0.00024
    """

    force: Value
    deflection: Value
    axial_force: Value
    clamp_moment: Value


def stretched_beam(
    *,
    length: Value,
    EI: Value,
    EA: Value,
    deflection: Value | None = None,
    force: Value | None = None,
) -> StretchedBeam:
    """A clamped-clamped beam with a force at its middle. Give the deflection there, or the force.

    It runs from F = 192EIδ/L³, for δ well below the thickness, to the string's 8EAδ³/L³. It is
    exact for rigid anchors and small slopes, and warns past δ = L/20, where slopes pass 0.1.

    Args:
        length: From clamp to clamp, in m, positive.
        EI: The bending stiffness, in N·m², positive.
        EA: The axial stiffness, in N, positive.
        deflection: At the middle, in m, positive up.
        force: At the middle, in N, positive up.

    Returns:
        A ``StretchedBeam``, with both of those, the tension and the moment at the clamps.

    >>> from beamlib import stretched_beam
    >>> beam = stretched_beam(length=100, EI=1 / 12, EA=1, deflection=1)  # one thickness
    >>> print(f"{beam.force / (192 / 12 / 100**3):.3f} times the linear force")
    1.704 times the linear force
    """
    inputs = Inputs()
    half = numeric("length", inputs.positive("length", length, "m")) / 2
    EI = numeric("EI", inputs.positive("EI", EI, "N*m**2"))
    EA = numeric("EA", inputs.positive("EA", EA, "N"))
    linear = 24 * EI / half**3
    if deflection is not None and force is None:
        deflection = numeric("deflection", inputs.real("deflection", deflection, "m"))
        tension = _tension(EA * deflection**2 / (8 * EI), yields=False)
        force = linear * _stiffening(tension) * deflection
    elif force is not None and deflection is None:
        force = numeric("force", inputs.real("force", force, "N"))
        tension = _tension(EA * (force / linear) ** 2 / (8 * EI), yields=True)
        deflection = force / (linear * _stiffening(tension))
    else:
        raise TypeError("Give either deflection or force, and the other is found.")
    if certainly(np.abs(deflection) > half / 10):
        message = "The deflection is over a twentieth of the length, so slopes are no longer small."
        warnings.warn(message, RangeWarning, stacklevel=2)
    moment = 6 * EI * deflection / half**2 * bending_factors(tension)[1]
    bare = force, deflection, 4 * EI * tension / half**2, moment
    plain = (value if np.ndim(value) else float(value) for value in bare)
    return StretchedBeam(*map(inputs.result, plain, ("N", "m", "N", "N*m")))


def _stiffening(tension: Numbers) -> Numbers:
    arc, s_curve = bending_factors(tension)
    return arc * s_curve


def _tension(drive: Numbers, *, yields: bool) -> Numbers:
    """The z = SL²/16EI that a deflection sets up, where ``drive`` is EAδ²/8EI.

    If the deflection ``yields``, δ is the linear one, which the tension then reduces.
    """

    def improved(z: Numbers) -> Numbers:
        wanted = drive * shortening_factor(z) / (_stiffening(z) ** 2 if yields else 1)
        # The geometric mean of the guess and its outcome at least halves the error.
        return np.sqrt(z) * np.sqrt(wanted)

    return fixed_point(improved, drive, tolerance=1e-13)
