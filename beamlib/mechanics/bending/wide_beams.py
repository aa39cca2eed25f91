"""How much stiffer than EI a thin, flat strip is, by plate theory.

A clamp and a sharp bend each hinder the strip's anticlastic curl. Each factor here rises from 1,
for a narrow beam, to 1/(1 − ν²), for a plate. Both take plain numbers.
"""

from functools import cache

import numpy as np
from numpy.polynomial import Legendre
from numpy.polynomial.legendre import leggauss

from beamlib.mechanics.basics.types import Floats
from beamlib.mechanics.basics.values import Inputs

__all__ = ["stiffening_by_clamp", "stiffening_by_curvature"]

_TERMS = 40


def stiffening_by_clamp(width_over_length: float, poisson_ratio: float) -> float:
    """A cantilever plate's stiffness over 3EI/L³, for a small force spread along its tip.

    The deflection is a sum of polynomials along the plate times polynomials across it, with the
    least potential energy. The stiffness is the force over the mean deflection of the tip.
    The factor is good to 0.001.

    Args:
        width_over_length: w/L, a positive number.
        poisson_ratio: ν, above −1 and at most 0.5.

    Returns:
        A factor from 1 to 1/(1 − ν²).

    >>> from beamlib import stiffening_by_clamp
    >>> print(f"{stiffening_by_clamp(1, 0.3):.3f}")
    1.063
    """
    inputs = Inputs()
    aspect = float(inputs.positive("width_over_length", width_over_length, ""))
    nu = float(inputs.poisson_ratio("poisson_ratio", poisson_ratio))
    x, z, load = _plate_integrals()
    coupling = np.kron(x[2, 0], z[0, 2])
    mixed = nu * (coupling + coupling.T) + 2 * (1 - nu) * np.kron(x[1, 1], z[1, 1])
    matrix = np.kron(x[2, 2], z[0, 0]) + mixed / aspect**2 + np.kron(x[0, 0], z[2, 2]) / aspect**4
    return float(1 / (3 * (1 - nu**2) * (load @ np.linalg.solve(matrix, load))))


def stiffening_by_curvature(searle_parameter: float, poisson_ratio: float) -> float:
    """M/EIκ for a long strip in pure bending, where the Searle parameter is w²|κ|/t.

    A curl v(z) moves fibres off the neutral surface and so stretches them, which gives
    v⁗ + 4β⁴v = 0 with β⁴ = 3(1 − ν²)κ²/t², and v″ = −νκ and v‴ = 0 at the free edges.

    Args:
        searle_parameter: The width squared, times the size of the curvature, over the thickness. It
            is a pure number, zero or more.
        poisson_ratio: ν, above −1 and at most 0.5.

    Returns:
        A factor near 1 for a gentle bend, which tends to 1/(1 − ν²) for a sharp one.

    >>> from beamlib import stiffening_by_curvature
    >>> print(f"{stiffening_by_curvature(10, 0.3):.3f}")
    1.063
    """
    inputs = Inputs()
    searle = float(inputs.non_negative("searle_parameter", searle_parameter, ""))
    nu = float(inputs.poisson_ratio("poisson_ratio", poisson_ratio))
    span = (3 * (1 - nu**2)) ** 0.25 * searle**0.5  # βw
    if span < 1e-2:
        return 1.0  # to 1e-10; the formula below would lose its digits
    # Each function is scaled by 2/exp(βw), so that none overflows.
    decay = np.exp(-span)
    sinh, cosh = 1 - decay**2, 1 + decay**2
    sin, cos = 2 * decay * np.sin(span), 2 * decay * np.cos(span)
    relief = 1.5 * (cosh - cos) / (span * (sinh + sin)) + sinh * sin / (sinh + sin) ** 2
    return float((1 - nu**2 * relief) / (1 - nu**2))


@cache
def _plate_integrals() -> tuple[Floats, Floats, Floats]:
    """The overlaps of the shapes along and across a unit plate, and the load on each product."""
    along = [Legendre.basis(n, domain=(0, 1)).integ(2, lbnd=0) for n in range(_TERMS)]
    across = [Legendre.basis(n, domain=(0, 1)) for n in range(0, _TERMS // 2, 2)]
    # Only the first shape across the plate has a mean, so only it takes any load.
    load = np.kron([shape(1) for shape in along], np.eye(len(across))[0])
    return _overlaps(along), _overlaps(across), load


def _overlaps(shapes: list[Legendre]) -> Floats:
    """Entry [a, b, i, j] integrates the ath derivative of shape i times the bth of shape j."""
    nodes, weights = leggauss(_TERMS + 2)
    values = [[shape.deriv(order)((nodes + 1) / 2) for shape in shapes] for order in range(3)]
    return np.einsum("aip,bjp,p->abij", values, values, weights / 2)
