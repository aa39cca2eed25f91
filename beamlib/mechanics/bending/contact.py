"""The contact spring: a flat cantilever whose tip is pushed through a set distance."""

import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from beamlib.mechanics.basics.constants import material_constant
from beamlib.mechanics.basics.coordinate import refuse_taper
from beamlib.mechanics.basics.roots import root_between
from beamlib.mechanics.basics.types import Bare, Numbers, Value
from beamlib.mechanics.basics.validity import RangeWarning
from beamlib.mechanics.basics.values import Inputs, absolute, certainly, in_si, is_symbolic

if TYPE_CHECKING:
    from beamlib.mechanics.materials import Material

__all__ = ["ContactSpring"]

# At this deflection over length, linear theory is about 4 % short of the elastica's force.
_SMALL_DEFLECTION = 0.2


@dataclass(frozen=True, kw_only=True)
class ContactSpring:
    """A strip clamped at x = 0 and deflected at x = L. Deflection and force are positive up.

    ``force`` and the stresses are linear. They warn past yield, if the material has a strength,
    and past a deflection of L/5.

    Args:
        length: L, in m, positive.
        width: w, across the plane of bending, in m, positive.
        thickness: t, in the plane of bending, in m, positive.
        material: Whatever concerns yield needs its strength.

    >>> from beamlib import BERYLLIUM_COPPER, ContactSpring
    >>> spring = ContactSpring(length=10e-3, width=1e-3, thickness=0.2e-3,
    ...                        material=BERYLLIUM_COPPER)
    >>> print(f"{spring.force(0.5e-3):.3f} N, {spring.peak_stress(0.5e-3) / 1e6:.1f} MPa")
    0.131 N, 196.5 MPa
    """

    length: Value
    width: Value
    thickness: Value
    material: "Material"

    def __post_init__(self) -> None:
        _, L, w, t, E = self._bare()
        refuse_taper(L, width=w, thickness=t, E=E)

    @property
    def stiffness(self) -> Value:
        """The spring rate, Ewt³/4L³, in N/m."""
        inputs, L, w, t, E = self._bare()
        return inputs.result(E * w * t**3 / (4 * L**3), "N/m")

    @property
    def yield_deflection(self) -> Value:
        """2σL²/3Et, at which the faces at the clamp reach the material's strength σ."""
        inputs, L, _, t, E = self._bare()
        strength = material_constant(inputs, self.material, "strength")
        return inputs.result(2 * strength * L**2 / (3 * E * t), "m")

    @property
    def yield_force(self) -> Value:
        """σwt²/6L. Without hardening, no deflection gives more than 1.5 times this."""
        inputs, L, w, t, _ = self._bare()
        strength = material_constant(inputs, self.material, "strength")
        return inputs.result(strength * w * t**2 / (6 * L), "N")

    def force(self, deflection: Value) -> Value:
        """The force on the tip, Ewt³δ/4L³, in N.

        Args:
            deflection: δ at the tip, in m, positive up.
        """
        inputs, L, w, t, E = self._bare()
        deflection = self._elastic(inputs, deflection)
        return inputs.result(E * w * t**3 * deflection / (4 * L**3), "N")

    def peak_stress(self, deflection: Value) -> Value:
        """The stress on the faces at the clamp, ``3Et|δ|/2L²``, in Pa. The width plays no part.

        Args:
            deflection: δ at the tip, in m, positive up.
        """
        inputs, L, _, t, E = self._bare()
        size = absolute(self._elastic(inputs, deflection))
        return inputs.result(3 * E * t * size / (2 * L**2), "Pa")

    def stress(self, deflection: Value, *, x: Value, y: Value) -> Value:
        """The stress at a point, −3Eδ(L − x)y/L³, in Pa, tension positive.

        Args:
            deflection: δ at the tip, in m, positive up.
            x: The distance from the clamp, in m, from 0 to L.
            y: The height above the neutral axis, in m, from −t/2 to t/2.
        """
        inputs, L, _, t, E = self._bare()
        deflection = self._elastic(inputs, deflection)
        x, y = inputs.real("x", x, "m"), inputs.real("y", y, "m")
        height = absolute(y)
        if any(map(certainly, [x / L < -1e-9, x / L > 1 + 1e-9, 2 * height / t > 1 + 1e-9])):
            raise ValueError(
                "The point lies outside the strip. x runs from 0 to the length, "
                "and y up to half the thickness either way."
            )
        return inputs.result(-3 * E * deflection * (L - x) * y / L**3, "Pa")

    def elastic_plastic_force(self, deflection: Value) -> Value:
        """The force on first loading, before and past yield, of a metal that does not harden.

        With f and d the force and deflection over their values at yield, f = d up to 1. Then
        d = (5 − (3 + f)√(3 − 2f))/f², until at d = 20/9 the clamp is a hinge and f stays at 3/2.

        Args:
            deflection: δ at the tip, in m, positive up.

        Returns:
            The force in N, with the sign of the deflection.
        """
        _, share = self._past_yield(deflection)
        return share * self.yield_force

    def permanent_set(self, deflection: Value) -> Value:
        """What is left of a deflection when the strip is let go and springs back elastically.

        Args:
            deflection: The furthest that the tip was pushed, in m, positive up.

        Returns:
            The deflection that remains, in m. It is zero short of yield.
        """
        reach, share = self._past_yield(deflection)
        return (reach - share) * self.yield_deflection

    def _past_yield(self, deflection: Value) -> tuple[Numbers, Numbers]:
        """The deflection and the force, each over its value at yield."""
        inputs, L, *_ = self._bare()
        deflection = inputs.real("deflection", deflection, "m")
        reach = deflection / in_si(self.yield_deflection, "m")
        if is_symbolic(reach) and reach.free_symbols:
            raise TypeError(
                "The force past yield has no formula and is found numerically. "
                "Give numbers for the deflection, the sizes and the material."
            )
        warn_if_large(deflection, L, stacklevel=4)
        reach = np.asarray(reach, dtype=float)
        share = np.sign(reach) * np.vectorize(_force_over_yield, otypes=[float])(abs(reach))
        return (reach, share) if reach.ndim else (float(reach), float(share))

    def _elastic(self, inputs: Inputs, deflection: Value) -> Bare:
        """The bare deflection, after any warning that linear theory fails there."""
        deflection = inputs.real("deflection", deflection, "m")
        warn_if_large(deflection, self._bare()[1], stacklevel=4)
        if self.material.strength is None:
            return deflection
        if certainly(absolute(deflection) / in_si(self.yield_deflection, "m") > 1 + 1e-9):
            warnings.warn(
                "The strip is past yield, so the linear force and stress are too high. "
                "See .yield_deflection and .elastic_plastic_force(deflection).",
                RangeWarning,
                stacklevel=3,
            )
        return deflection

    def _bare(self) -> tuple[Inputs, Bare, Bare, Bare, Bare]:
        inputs = Inputs()
        L = inputs.positive("length", self.length, "m")
        w = inputs.positive("width", self.width, "m")
        t = inputs.positive("thickness", self.thickness, "m")
        return inputs, L, w, t, material_constant(inputs, self.material, "youngs_modulus")


def warn_if_large(deflection: Bare, length: Bare, stacklevel: int) -> None:
    if certainly(absolute(deflection) / length > _SMALL_DEFLECTION * (1 + 1e-9)):
        warnings.warn(
            "The deflection is more than a fifth of the length, where small-slope theory gives "
            "too low a force. See elastica().",
            RangeWarning,
            stacklevel=stacklevel,
        )


def _force_over_yield(reach: float) -> float:
    if reach <= 1:
        return reach
    if reach >= 20 / 9:
        return 3 / 2
    return root_between(lambda f: (5 - (3 + f) * (3 - 2 * f) ** 0.5) / f**2 - reach, 1, 3 / 2)
