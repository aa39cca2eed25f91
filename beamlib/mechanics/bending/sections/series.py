"""Saint-Venant's series for a twisted rectangle, on plain numbers.

With r = w/t ≥ 1 and sums over odd n,

    β = J / wt³ = (1 − (192 / π⁵r) Σ tanh(nπr/2) / n⁵) / 3
    α = T / τwt² = β / (1 − (8/π²) Σ sech(nπr/2) / n²)
"""

import math

import numpy as np

from beamlib.mechanics.basics.types import Bare, Floats, Numbers
from beamlib.mechanics.basics.values import is_symbolic, maths

# Σ 1/n⁵ over odd n, which is 31ζ(5)/32. With it taken out, what is left falls exponentially.
_ODD_FIFTH_POWERS = 1.0045237627951396


def stiffness_factor(ratio: Bare) -> Bare:
    """β = J / wt³ to rounding error, for a ratio w/t on either side of one."""
    slender, turned = _long_over_short(ratio)
    decay = maths(ratio).exp(-math.pi * slender)
    shortfall = sum(2 * decay**n / (1 + decay**n) / n**5 for n in (1, 3, 5, 7))
    return turned**2 * (1 - 192 / math.pi**5 / slender * (_ODD_FIFTH_POWERS - shortfall)) / 3


def strength_factor(ratio: Bare) -> Bare:
    """α = T / τwt² to rounding error, for a ratio w/t on either side of one."""
    slender, turned = _long_over_short(ratio)
    decay = maths(ratio).exp(-math.pi * slender / 2)
    relief = sum(2 * decay**n / (1 + decay ** (2 * n)) / n**2 for n in range(1, 20, 2))
    return stiffness_factor(ratio) / turned / (1 - 8 / math.pi**2 * relief)


def _long_over_short(ratio: Bare) -> tuple[Bare, Bare]:
    """The long side over the short one, and the short side over the thickness."""
    if is_symbolic(ratio):
        return maths(ratio).Max(ratio, 1 / ratio), maths(ratio).Min(ratio, 1)
    return np.maximum(ratio, 1 / ratio), np.minimum(ratio, 1)


def twisted_field(
    y: Numbers, z: Numbers, width: float, thickness: float
) -> tuple[Floats, Floats, Floats]:
    """The warping ψ and the shear strains ∂ψ/∂y − z and ∂ψ/∂z + y, for a unit rate of twist.

    For w ≥ t, ψ = yz − (8t²/π³) Σ ± sin(nπy/t) sinh(nπz/t) / n³ cosh(nπw/2t), signs alternating.
    """
    if thickness > width:
        # Exchanging the axes mirrors the section, which reverses the twist.
        warping, along_z, along_y = twisted_field(z, y, thickness, width)
        return -warping, -along_y, -along_z
    y, z = np.broadcast_arrays(y, z)
    warping, along_y, along_z = y * z, np.zeros(y.shape), 2.0 * y
    for n in range(1, 800, 2):
        wave = n * math.pi / thickness
        weight = (-1) ** (n // 2) * 8 / (thickness * wave**3) / (1 + math.exp(-wave * width))
        # sinh and cosh would overflow, so each is written as decays from the two short sides.
        right, left = np.exp(wave * (z - width / 2)), np.exp(-wave * (z + width / 2))
        sine, cosine = np.sin(wave * y), np.cos(wave * y)
        warping = warping - weight * sine * (right - left)
        along_y = along_y - weight * wave * cosine * (right - left)
        along_z = along_z - weight * wave * sine * (right + left)
    return warping, along_y, along_z
