"""Size a contact spring so that every part made lies in a force window, and none yields."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from beamlib.mechanics.basics.constants import material_constant
from beamlib.mechanics.basics.numerical import single_numbers
from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs, certainly, is_quantity, is_symbolic, maths
from beamlib.mechanics.bending.contact import warn_if_large

if TYPE_CHECKING:
    from beamlib.mechanics.materials import Material

__all__ = ["ContactBrief", "ImpossibleBriefError"]


class ImpossibleBriefError(ValueError):
    """No thickness meets the brief. ``limits`` names what blocks it: "max_force", "strength".

    >>> from beamlib import BERYLLIUM_COPPER, ContactBrief, ImpossibleBriefError
    >>> brief = ContactBrief(material=BERYLLIUM_COPPER, min_force=0.5, max_force=1, deflection=5e-4)
    >>> try:
    ...     brief.thickness_window(length=2e-3, width=1e-3)
    ... except ImpossibleBriefError as error:
    ...     print(error.limits)
    ('strength',)
    """

    def __init__(self, message: str, limits: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.limits = limits


class ThicknessLimits(NamedTuple):
    """The drawn thickness must be at least the first, and at most each of the other two."""

    min_force: Value
    max_force: Value
    strength: Value


class WorstCase(NamedTuple):
    """The extremes over all parts within tolerance, by linear theory."""

    least_force: Value
    most_force: Value
    peak_stress: Value


@dataclass(frozen=True, kw_only=True)
class ContactBrief:
    """What a contact must do, and how far its sizes may stray from the drawing.

    Each tolerance is a length, plus or minus, and all may be at their worst together. The peak
    stress may reach the material's strength over the safety factor.

    Args:
        material: It needs a strength.
        min_force: The least that any part may give, in N, positive.
        max_force: The most, in N, above ``min_force``.
        deflection: How far the tip is pushed, in m, positive.
        deflection_tolerance: In m, from zero to less than the deflection.
        length_tolerance: Likewise, for the length.
        width_tolerance: Likewise, for the width.
        thickness_tolerance: Likewise, for the thickness.
        safety_factor: A pure number, 1 or more.

    >>> from beamlib import BERYLLIUM_COPPER, ContactBrief
    >>> brief = ContactBrief(material=BERYLLIUM_COPPER, min_force=0.5, max_force=1.0,
    ...                      deflection=0.5e-3, deflection_tolerance=0.05e-3,
    ...                      thickness_tolerance=5e-6)
    >>> [round(1e3 * t, 3) for t in brief.thickness_window(length=10e-3, width=1e-3)]
    [0.329, 0.376]
    """

    material: "Material"
    min_force: Value
    max_force: Value
    deflection: Value
    deflection_tolerance: Value = 0
    length_tolerance: Value = 0
    width_tolerance: Value = 0
    thickness_tolerance: Value = 0
    safety_factor: Value = 1

    def __post_init__(self) -> None:
        inputs = Inputs()
        least, most = self._forces(inputs)
        if certainly(least >= most):
            raise ValueError(
                f"min_force ({self.min_force}) must be less than max_force ({self.max_force})."
            )
        self._extremes(inputs, "deflection", self.deflection)
        for size in ("length", "width", "thickness"):
            self._tolerance(inputs, size)
        self._modulus_and_allowed_stress(inputs)

    def worst_case(self, *, length: Value, width: Value, thickness: Value) -> WorstCase:
        """The weakest part's force, and the stiffest part's force and stress.

        Args:
            length: As drawn, in m, positive.
            width: As drawn, in m, positive.
            thickness: As drawn, in m, positive.

        Returns:
            ``least_force`` and ``most_force`` in N, and ``peak_stress`` in Pa.
        """
        inputs = Inputs()
        shallow, deep = self._extremes(inputs, "deflection", self.deflection)
        short, long = self._extremes(inputs, "length", length)
        narrow, wide = self._extremes(inputs, "width", width)
        thin, thick = self._extremes(inputs, "thickness", thickness)
        E, _ = self._modulus_and_allowed_stress(inputs)
        warn_if_large(deep, short, stacklevel=3)
        return WorstCase(
            inputs.result(E * narrow * thin**3 * shallow / (4 * long**3), "N"),
            inputs.result(E * wide * thick**3 * deep / (4 * short**3), "N"),
            inputs.result(3 * E * thick * deep / (2 * short**2), "Pa"),
        )

    def thickness_limits(self, *, length: Value, width: Value) -> ThicknessLimits:
        """The three edges of the design window, open or not. Arrays and symbols draw its map.

        Args:
            length: As drawn, in m, positive.
            width: As drawn, in m, positive.

        Returns:
            Three thicknesses in m. ``min_force`` is a floor; ``max_force`` and ``strength`` are
            ceilings.
        """
        inputs, weak, stiff, stressed = self._slopes(width)
        short, long = self._extremes(inputs, "length", length)
        slack = self._tolerance(inputs, "thickness")
        limits = weak * long + slack, stiff * short - slack, stressed * short**2 - slack
        return ThicknessLimits(*(inputs.result(limit, "m") for limit in limits))

    def thickness_window(self, *, length: Value, width: Value) -> tuple[Value, Value]:
        """The thinnest and the thickest strip to draw, or an ImpossibleBriefError that says why.

        Args:
            length: As drawn, in m, positive.
            width: As drawn, in m, positive.

        Returns:
            Two thicknesses, in m.
        """
        limits = self.thickness_limits(length=length, width=width)
        bare = [getattr(limit, "magnitude", limit) for limit in limits]
        least, *ceilings = single_numbers("A thickness window", bare)
        blocked = tuple(
            name
            for name, ceiling in zip(limits._fields[1:], ceilings, strict=True)
            if ceiling < least * (1 - 1e-12)
        )
        if blocked:
            raise ImpossibleBriefError(self._explain(limits, blocked, width), blocked)
        inputs = Inputs()
        deep = self._extremes(inputs, "deflection", self.deflection)[1]
        warn_if_large(deep, self._extremes(inputs, "length", length)[0], stacklevel=3)
        return limits.min_force, max(limits.min_force, min(limits[1:]))

    def shortest_length(self, *, width: Value) -> Value:
        """The length at which the window opens. It stays open for every longer strip.

        Args:
            width: As drawn, in m, positive.

        Returns:
            The length to draw, in m.
        """
        inputs, *slopes = self._slopes(width)
        tolerances = [self._tolerance(inputs, size) for size in ("length", "thickness")]
        weak, stiff, stressed, dL, dt = single_numbers("The shortest length", slopes + tolerances)
        if stiff <= weak:
            raise ImpossibleBriefError(self._too_much_scatter(width), ("max_force",))
        # The shortest part, of length u, must have stiff·u and stressed·u² above weak·u + slack.
        slack = 2 * (weak * dL + dt)
        for_force = slack / (stiff - weak)
        for_stress = (weak + (weak**2 + 4 * stressed * slack) ** 0.5) / (2 * stressed)
        return inputs.result(max(for_force, for_stress) + dL, "m")

    def _slopes(self, width: Value) -> tuple[Inputs, Bare, Bare, Bare]:
        """t/L at the least force, t/L at the most, and t/L² at the allowed stress."""
        inputs = Inputs()
        least, most = self._forces(inputs)
        shallow, deep = self._extremes(inputs, "deflection", self.deflection)
        narrow, wide = self._extremes(inputs, "width", width)
        E, allowed = self._modulus_and_allowed_stress(inputs)
        weak, stiff = 4 * least / (E * narrow * shallow), 4 * most / (E * wide * deep)
        return inputs, _cube_root(weak), _cube_root(stiff), 2 * allowed / (3 * E * deep)

    def _explain(self, limits: ThicknessLimits, blocked: tuple[str, ...], width: Value) -> str:
        causes = {
            "max_force": f"the stiffest part exceeds max_force above {_shown(limits.max_force)}",
            "strength": "the stress exceeds what the material's strength allows above "
            + _shown(limits.strength),
        }
        cures = {
            "max_force": "tighten the tolerances or widen the force window",
            "strength": "choose a wider strip or a stronger alloy",
        }
        try:
            shortest = _shown(self.shortest_length(width=width))
            cure = f"Make the length more than {shortest}, or "
            cure += ", and ".join(cures[name] for name in blocked) + "."
        except ImpossibleBriefError as hopeless:
            cure = str(hopeless)
        return (
            f"The weakest part needs a thickness of {_shown(limits.min_force)} to reach min_force, "
            f"but {', and '.join(causes[name] for name in blocked)}. {cure}"
        )

    def _too_much_scatter(self, width: Value) -> str:
        inputs = Inputs()
        least, most = self._forces(inputs)
        shallow, deep = self._extremes(inputs, "deflection", self.deflection)
        narrow, wide = self._extremes(inputs, "width", width)
        return (
            "No length or thickness can meet the brief: the tolerances on deflection and width "
            f"alone spread the force by a factor of {float(deep * wide / (shallow * narrow)):.3g}, "
            f"and max_force is only {float(most / least):.3g} times min_force. "
            "Tighten them, deflect further, or widen the force window."
        )

    def _forces(self, inputs: Inputs) -> tuple[Bare, Bare]:
        least = inputs.positive("min_force", self.min_force, "N")
        return least, inputs.positive("max_force", self.max_force, "N")

    def _modulus_and_allowed_stress(self, inputs: Inputs) -> tuple[Bare, Bare]:
        factor = inputs.real("safety_factor", self.safety_factor, "")
        if certainly(factor < 1):
            raise ValueError(
                f"safety_factor must be 1 or more, but is {self.safety_factor}. "
                "The strength is divided by it."
            )
        modulus = material_constant(inputs, self.material, "youngs_modulus")
        return modulus, material_constant(inputs, self.material, "strength") / factor

    def _tolerance(self, inputs: Inputs, size: str) -> Bare:
        return inputs.non_negative(f"{size}_tolerance", getattr(self, f"{size}_tolerance"), "m")

    def _extremes(self, inputs: Inputs, size: str, drawn: Value) -> tuple[Bare, Bare]:
        bare, tolerance = inputs.positive(size, drawn, "m"), self._tolerance(inputs, size)
        if certainly(tolerance >= bare):
            raise ValueError(
                f"{size}_tolerance must be less than the {size} ({drawn}). "
                "It is a length, plus or minus, and not a fraction."
            )
        return bare - tolerance, bare + tolerance


def _cube_root(value: Bare) -> Bare:
    root = maths(value).cbrt(value)
    return root if is_symbolic(root) or np.ndim(root) else float(root)


def _shown(length: Value) -> str:
    return f"{length.to('mm'):.4g~P}" if is_quantity(length) else f"{float(length):.4g}"
