"""What the curvature of its wire does to a close-coiled spring, by the theory of elasticity."""

from typing import NamedTuple

import numpy as np

from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.basics.values import Inputs, is_symbolic

LEAST_INDEX = 2
_DEGREE = 14


class CurvedWire(NamedTuple):
    """The true stiffness over Gd⁴/8D³N, and the true peak shear stress over 8FD/πd³."""

    stiffness_factor: float
    stress_factor: float


def curved_wire(index: Value) -> CurvedWire:
    """Solve a coil of round wire with no pitch, whose spring index D/d is at least 2.

    Each section slides along the coil's axis, by one unit for each radian of wire, and warps by
    rψ out of its plane. Here r is the distance from that axis and z the height, so the shear
    strains are r ∂ψ/∂r and r ∂ψ/∂z + 1/r. The warping is the polynomial that stores least energy.

    Args:
        index: The coil's mean diameter over the wire's, as one number.

    Returns:
        ``stiffness_factor``, the true stiffness over Gd⁴/8D³N, and ``stress_factor``, the true peak
        shear stress over 8FD/πd³.

    >>> from beamlib import curved_wire
    >>> [round(factor, 4) for factor in curved_wire(8)]
    [1.003, 1.1716]
    """
    index = Inputs().positive("index", index, "")
    if is_symbolic(index) or isinstance(index, np.ndarray):
        raise TypeError("index must be one number, D/d. Solve once for each.")
    if index < LEAST_INDEX:
        raise ValueError(f"index, D/d, must be at least {LEAST_INDEX}, but is {index}.")

    # Lengths are in wire radii, and points of the section are complex: outward + i upward.
    nodes, weights = np.polynomial.legendre.leggauss(_DEGREE + 2)
    radii, count = (nodes + 1) / 2, 4 * _DEGREE
    points = np.outer(radii, np.exp(2j * np.pi * np.arange(count) / count)).ravel()
    areas = np.repeat(np.pi * weights * radii / count, count)
    root_volumes = np.tile(np.sqrt(areas * (index + points.real)), 2)

    from_warping, from_sliding = _strains(points, index)
    warping = np.linalg.lstsq(
        root_volumes[:, None] * from_warping, -root_volumes * from_sliding, rcond=None
    )[0]
    force = np.sum((root_volumes * (from_warping @ warping + from_sliding)) ** 2)  # over G
    from_warping, from_sliding = _strains(np.array([-1 + 0j]), index)
    innermost = np.linalg.norm(from_warping @ warping + from_sliding)
    J = np.pi / 2
    return CurvedWire(float(force * index**3 / J), float(innermost * J / (force * index)))


def _strains(points: np.ndarray, index: float) -> tuple[np.ndarray, np.ndarray]:
    """Both shear strains at each point: a column for each term of ψ, and that of the sliding."""
    x, z = points.real[:, None], points.imag[:, None]
    i, j = np.array([(i, j) for j in range(1, _DEGREE, 2) for i in range(_DEGREE + 1 - j)]).T
    r = index + x
    outward, upward = r * i * x ** np.maximum(i - 1, 0) * z**j, r * j * x**i * z ** (j - 1)
    return np.vstack([outward, upward]), np.vstack([0 * r, 1 / r]).ravel()
