"""A beam that bends while it carries an axial force S, tension positive: EI y'''' - S y'' = 0.

Everything here depends on one number, the *tension* z = h² = SL²/4EI. In compression h is
imaginary, and the hyperbolic functions become circular ones.
"""

import numpy as np
from numpy.typing import ArrayLike

from beamlib.mechanics.basics.coordinate import refuse_taper
from beamlib.mechanics.basics.types import Bare, Floats, Value
from beamlib.mechanics.basics.values import Inputs, certainly, is_symbolic, maths


class BucklingError(ValueError):
    """The structure has buckled, so it has no stiffness to report.

    >>> from beamlib import BucklingError, guided_stiffness
    >>> try:
    ...     guided_stiffness(length=1, EI=1, axial_force=-10)
    ... except BucklingError:
    ...     print("buckled")
    buckled
    """


def guided_stiffness(*, length: Value, EI: Value, axial_force: Value = 0) -> Value:
    """The sideways stiffness of a beam clamped at one end and guided at the other.

    With no axial force it is k₀ = 12EI/L³. With a force S and p = √(abs(S)/EI),

        k = pS / (pL - 2 tanh(pL/2))       in tension (S > 0), tending to the string's S/L;
        k = -pS / (2 tan(pL/2) - pL)       in compression, falling to zero at S = -π²EI/L².

    These are 0/0 at S = 0, so numbers go through a form that keeps its digits there. Valid for a
    slender beam, small slopes, and an axial force that the deflection does not change.
    Raises BucklingError at or past the buckling load.

    Args:
        length: L, in m, positive.
        EI: The bending stiffness, in N·m², positive.
        axial_force: S, in N, tension positive.

    Returns:
        k, in N/m.

    >>> from beamlib import guided_stiffness
    >>> guided_stiffness(length=1, EI=1)
    12.0
    >>> round(guided_stiffness(length=1, EI=1, axial_force=-4) / 12, 6)
    0.598006
    """
    inputs = Inputs()
    length = inputs.positive("length", length, "m")
    EI = inputs.positive("EI", EI, "N*m**2")
    force = inputs.real("axial_force", axial_force, "N")
    refuse_taper(length, EI=EI, axial_force=force)
    load = force * length**2 / EI
    if certainly(load <= -(maths(load).pi ** 2)):
        raise BucklingError(
            f"The beam has buckled: axial_force is {axial_force}, and a guided beam bears "
            "compression only up to π²EI/L². Reduce the compression, or make the beam "
            "shorter or thicker."
        )
    if is_symbolic(load):
        return inputs.result(_symbolic_stiffness(length, EI, force), "N/m")
    arc, s_curve = bending_factors(load / 4)
    ratio = arc * s_curve
    return inputs.result(12 * EI / length**3 * (ratio if ratio.ndim else float(ratio)), "N/m")


def _symbolic_stiffness(length: Bare, EI: Bare, force: Bare) -> Bare:
    import sympy

    p = sympy.sqrt(abs(force) / sympy.sympify(EI))
    unloaded = 12 * sympy.sympify(EI) / length**3
    if force == 0:
        return unloaded
    return sympy.Piecewise(
        (p * force / (p * length - 2 * sympy.tanh(p * length / 2)), force > 0),
        (-p * force / (2 * sympy.tan(p * length / 2) - p * length), force < 0),
        (unloaded, True),
    )


def bending_factors(tension: ArrayLike) -> tuple[Floats, Floats]:
    """How much an axial force stiffens a beam against bending into an arc, and into an S.

    The factors are h coth h and h²/3(h coth h - 1). Both are 1 with no force.
    """
    z = np.asarray(tension, dtype=float)
    outer, _ = _lambert(z)
    return 1 + z / outer, outer / 3


def shortening_factor(tension: ArrayLike) -> Floats:
    """∫y'² dx of a guided beam, in units of δ²/L: 6/5 with no force, and 1 for a string."""
    outer, inner = _lambert(np.asarray(tension, dtype=float))
    return (3 - outer / inner) / 2


def _lambert(z: Floats) -> tuple[Floats, Floats]:
    """The first two denominators of Lambert's fraction, h coth h = 1 + z/(3 + z/(5 + ...)).

    Near z = 0 the fraction itself is summed, because it subtracts nothing.
    """
    small = abs(z) < 1
    near, far = np.where(small, z, 0), np.where(small, 1, z)
    inner = np.full_like(z, 23)
    for odd in range(21, 3, -2):
        inner = odd + near / inner
    h = np.sqrt(abs(far))
    outer = far / (h / np.where(far > 0, np.tanh(h), np.tan(h)) - 1)
    return np.where(small, 3 + near / inner, outer), np.where(small, inner, far / (outer - 3))


def bending_shapes(tension: Floats, along: Floats) -> tuple[Floats, Floats]:
    """The arc and the S, a row for each tension, at places from -1 to 1 along the beam.

    Each is zero at both ends and has unit slope at +1. With no force they are the parabola and
    the cubic.
    """
    even, odd = moment_shapes(tension, along)
    z = tension[:, None]
    arc, s_curve = bending_factors(z)
    slack = abs(z) < 1e-6  # where the exact forms have lost more digits than the cubic lacks
    z = np.where(slack, 1, z)
    return (
        np.where(slack, (along**2 - 1) / 2, (even - 1) * arc / z),
        np.where(slack, (along**3 - along) / 2, (odd - along) * 3 * s_curve / z),
    )


def moment_shapes(tension: Floats, along: Floats) -> tuple[Floats, Floats]:
    """The moment along the arc and the S over that at +1: cosh hξ/cosh h and sinh hξ/sinh h."""
    h = np.sqrt(np.where(tension == 0, 1e-30, tension).astype(complex))[:, None]
    # Only decaying exponentials, so that a taut string does not overflow.
    right, left = np.expm1(h * (along - 1)), np.expm1(-h * (along + 1))
    ends = np.expm1(-2 * h)
    return ((2 + right + left) / (2 + ends)).real, ((left - right) / ends).real
