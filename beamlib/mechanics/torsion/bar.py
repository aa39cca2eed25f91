"""A bar in torsion, and the hand estimates of its torsion constant and peak shear."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from beamlib.mechanics.basics.constants import material_constant
from beamlib.mechanics.basics.coordinate import refuse_taper, symbols_in
from beamlib.mechanics.basics.numerical import numeric
from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.validity import RangeWarning
from beamlib.mechanics.basics.values import Inputs, absolute, certainly, in_si, is_symbolic, maths
from beamlib.mechanics.bending.sections import Rectangle, Section
from beamlib.mechanics.bending.sections.section import section_property

if TYPE_CHECKING:
    from beamlib.mechanics.materials import Material

__all__ = ["TorsionBar", "shear_error", "shear_estimate", "torsion_error", "torsion_estimate"]


@dataclass(frozen=True, kw_only=True)
class TorsionBar:
    """A straight bar, twisted by a torque at each end. Angles are in radians.

    Its sections are free to warp. A clamp that stops them stiffens a bar that is not many times
    longer than it is wide, and a flat strip also stiffens once its edges have to stretch.

    Args:
        length: L, in m, positive.
        section: It gives the torsion constant J.
        material: It gives the shear modulus G.

    >>> from beamlib import SILICON_100, Rectangle, TorsionBar
    >>> strip = Rectangle(width=40e-6, thickness=2e-6)
    >>> bar = TorsionBar(length=500e-6, section=strip, material=SILICON_100)
    >>> print(f"{bar.stiffness:.4g} {bar.twist_at_shear(800e6):.2f}")
    1.653e-08 2.50
    """

    length: Value
    section: Section
    material: "Material"

    def __post_init__(self) -> None:
        self._bare()

    @property
    def stiffness(self) -> Value:
        """GJ/L, the torque for each radian of twist."""
        inputs, stiffness = self._bare()
        return inputs.result(stiffness, "N*m/rad")

    def twist(self, torque: Value) -> Value:
        """TL/GJ, the angle in radians by which one end turns past the other.

        Args:
            torque: T, in N·m, of either sign.
        """
        inputs, stiffness = self._bare()
        return inputs.result(inputs.real("torque", torque, "N*m") / stiffness, "rad")

    def peak_shear(self, *, twist: Value) -> Value:
        """The size of the largest shear stress, in Pa.

        Args:
            twist: From end to end, in radians, of either sign.
        """
        inputs, stiffness = self._bare()
        torque = stiffness * inputs.real("twist", twist, "rad")
        return self.section.peak_shear(inputs.result(torque, "N*m"))

    def twist_at_shear(self, shear: Value) -> Value:
        """The twist that brings the peak shear to a limit: at the shear strength, it breaks.

        Args:
            shear: The limit, in Pa, positive.

        Returns:
            The twist in radians.
        """
        inputs, _ = self._bare()
        shear = inputs.positive("shear", shear, "Pa")
        return inputs.result(shear / in_si(self.peak_shear(twist=1), "Pa"), "rad")

    def _bare(self) -> tuple[Inputs, Bare]:
        inputs = Inputs()
        length = inputs.positive("length", self.length, "m")
        J = section_property(inputs, self.section, "torsion_constant")
        G = material_constant(inputs, self.material, "shear_modulus")
        refuse_taper(length, G=G, **vars(self.section))
        return inputs, G * J / length


def _roark(w: Bare, t: Bare) -> Bare:
    aspect = t / w
    ends = 63 * aspect * (1 - aspect**4 / 12) / 100
    return w * t**3 * (1 - ends) / 3


def _saint_venant(w: Bare, t: Bare) -> Bare:
    area = w * t
    return area**4 / (4 * maths(w, t).pi ** 2 * _polar(w, t))


def _polar(w: Bare, t: Bare) -> Bare:
    return w * t * (w**2 + t**2) / 12


# Each takes a rectangle's long side w and short side t, in full. Handbooks often use their halves.
_Formula = Callable[[Bare, Bare], Bare]
_CONSTANTS: dict[str, _Formula] = {
    "roark": _roark,
    "thin_strip": lambda w, t: w * t**3 / 3,
    "five_sixteenths": lambda w, t: 5 * w * t**3 / 16,
    "saint_venant": _saint_venant,
    "polar": _polar,
}
_SHEARS_PER_TORQUE: dict[str, _Formula] = {
    "thin_strip": lambda w, t: 3 / (w * t**2),
    "square": lambda w, t: 24 / (5 * w * t**2),
}
_TRUSTED_ERROR = 0.05


def torsion_estimate(section: Rectangle, method: str) -> Value:
    """A hand estimate of a rectangle's J. It warns where it is more than 5 % out.

    With w the long side and t the short one, whichever way up the section lies:

    ===================  ======================================  ====================
    method               J                                       within 5 % for w/t
    ===================  ======================================  ====================
    "roark"              wt³(1/3 − 0.21 (t/w)(1 − t⁴/12w⁴))      any (within 0.5 %)
    "thin_strip"         wt³/3                                   above 13.3
    "five_sixteenths"    5wt³/16, which is 5ab³ in half-sides    5.9 to 47
    "saint_venant"       A⁴/4π²Iₚ                                2.6 to 14
    "polar"              Iₚ, as if the section did not warp      none
    ===================  ======================================  ====================

    Args:
        section: A ``Rectangle``.
        method: One of the names above.

    Returns:
        J, in m⁴.

    >>> from beamlib import Rectangle, torsion_estimate
    >>> print(f"{torsion_estimate(Rectangle(width=2, thickness=2), 'roark'):.2f}")
    2.25
    """
    inputs, long, short = _sides(section)
    _warn_if_far(method, "torsion constant", torsion_error(section, method), long / short)
    return inputs.result(_CONSTANTS[method](long, short), "m**4")


def torsion_error(section: Rectangle, method: str) -> Bare:
    """By what fraction ``torsion_estimate`` exceeds the exact series. It never warns.

    Args:
        section: A ``Rectangle``.
        method: One of the names in ``torsion_estimate``.

    Returns:
        A pure number, negative if the estimate is too low.

    >>> from beamlib import Rectangle, torsion_error
    >>> print(f"{torsion_error(Rectangle(width=1, thickness=1), 'saint_venant'):+.1%}")
    +8.1%
    """
    _, long, short = _sides(section)
    estimate = _chosen(_CONSTANTS, method)(long, short)
    return estimate / in_si(section.torsion_constant, "m**4") - 1


def shear_estimate(section: Rectangle, method: str, *, torque: Value) -> Value:
    """A hand estimate of a rectangle's peak shear. It warns where it is more than 5 % out.

    "thin_strip" is 3T/wt², good for w/t above 12.7. "square" is 4.8T/wt², which is 0.6T/a³ for a
    square of side 2a, good for w/t up to 1.19.

    Args:
        section: A ``Rectangle``.
        method: "thin_strip" or "square".
        torque: T, in N·m, of either sign.

    Returns:
        The size of the stress, in Pa.

    >>> from beamlib import Rectangle, shear_estimate
    >>> shear_estimate(Rectangle(width=30, thickness=1), "thin_strip", torque=10)
    1.0
    """
    inputs, long, short = _sides(section)
    size = absolute(inputs.real("torque", torque, "N*m"))
    _warn_if_far(method, "peak shear", shear_error(section, method), long / short)
    return inputs.result(size * _SHEARS_PER_TORQUE[method](long, short), "Pa")


def shear_error(section: Rectangle, method: str) -> Bare:
    """By what fraction ``shear_estimate`` exceeds the exact series. It never warns.

    Args:
        section: A ``Rectangle``.
        method: "thin_strip" or "square".

    Returns:
        A pure number, negative if the estimate is too low.

    >>> from beamlib import Rectangle, shear_error
    >>> print(f"{shear_error(Rectangle(width=1, thickness=1), 'thin_strip'):+.0%}")
    -38%
    """
    inputs, long, short = _sides(section)
    exact = in_si(section.peak_shear(inputs.result(1, "N*m")), "Pa")
    return _chosen(_SHEARS_PER_TORQUE, method)(long, short) / exact - 1


def _sides(section: Rectangle) -> tuple[Inputs, Bare, Bare]:
    """The long side and the short side, bare."""
    if not isinstance(section, Rectangle):
        raise TypeError(
            f"These estimates are for a Rectangle, not {section!r}. "
            "Every section has its own .torsion_constant and .peak_shear(torque)."
        )
    inputs, w, t = section._sizes()
    if is_symbolic(w) or is_symbolic(t):
        return inputs, maths(w, t).Max(w, t), maths(w, t).Min(w, t)
    long, short = np.maximum(w, t, dtype=float), np.minimum(w, t, dtype=float)
    return (inputs, long, short) if np.ndim(long) else (inputs, float(long), float(short))


def _chosen(formulas: dict[str, _Formula], method: str) -> _Formula:
    if method not in formulas:
        raise ValueError(f"method must be one of {', '.join(map(repr, formulas))}, not {method!r}.")
    return formulas[method]


def _warn_if_far(method: str, estimated: str, error: Bare, ratio: Bare) -> None:
    if symbols_in(error, ratio):
        return
    errors, ratios = np.ravel(numeric("error", error)), np.ravel(numeric("ratio", ratio))
    if certainly(abs(errors) > _TRUSTED_ERROR):
        worst = abs(errors).argmax()
        error, ratio = float(errors[worst]), float(ratios[worst])
        warnings.warn(
            f"The {method!r} estimate of the {estimated} is {100 * abs(error):.1f} % too "
            f"{'high' if error > 0 else 'low'} for sides in the ratio {ratio:.3g}. "
            "The section's own value comes from the exact series.",
            RangeWarning,
            stacklevel=3,
        )
