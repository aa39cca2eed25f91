"""The torsional micromirror: a rigid plate on two hinges, tilted by an electrode under one side."""

import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from beamlib.mechanics.basics.constants import constant, material_constant
from beamlib.mechanics.basics.coordinate import refuse_taper
from beamlib.mechanics.basics.numerical import single_numbers
from beamlib.mechanics.basics.roots import root_between
from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.validity import RangeWarning
from beamlib.mechanics.basics.values import Inputs, absolute, certainly, in_si, is_symbolic, maths
from beamlib.mechanics.bending.sections import Section
from beamlib.mechanics.bending.sections.section import section_property
from beamlib.mechanics.torsion.bar import TorsionBar
from beamlib.quantities.registry import units

if TYPE_CHECKING:
    from beamlib.mechanics.materials import Material

__all__ = ["PullInError", "TorsionMirror"]

_VACUUM = units.Quantity(1.0, "epsilon_0").to("F/m")
_GRAVITY = units.Quantity(1.0, "standard_gravity").to("m/s**2")
# The voltage goes as the gap to the power 3/2, so this much sag makes it about 5 % too high.
_SMALL_SAG = 0.03


class PullInError(ValueError):
    """At this voltage the mirror has no resting place short of the substrate.

    >>> from beamlib import POLYSILICON, PullInError, Rectangle, TorsionMirror
    >>> mirror = TorsionMirror(material=POLYSILICON, hinge=Rectangle(width=2e-6, thickness=2e-6),
    ...                        hinge_length=60e-6, plate_length=200e-6, plate_width=200e-6,
    ...                        plate_thickness=2e-6, gap=10e-6)
    >>> try:
    ...     mirror.tilt(50)
    ... except PullInError:
    ...     print("snapped down")
    snapped down
    """


@dataclass(frozen=True, kw_only=True)
class TorsionMirror:
    """A rigid plate between two equal hinges that lie on its centre line, the x axis.

    The electrode lies a ``gap`` below one half of the plate, over its whole length. Tilt is in
    radians, positive towards the electrode. Plain numbers are in SI units.

    Tilts are small and fringing fields are left out. The axis is taken not to sag, and results
    warn where the electrode would pull it down by more than 3 % of the gap. Short of that, the
    pull-in voltage can still be 5 % high, and its tilt 8 %. A plate no thicker than its hinges
    bends too, which lowers both again and can add half to the sag.

    Args:
        material: That of the hinges and the plate. The mass and the sag need its density.
        hinge: The section of a hinge, with its thickness vertical.
        hinge_length: Of each hinge, in m, positive.
        plate_length: Along the axis, in m, positive.
        plate_width: Across the axis, from edge to edge, in m, positive.
        plate_thickness: In m, positive.
        gap: From the level plate down to the electrode, in m, positive.
        electrode: Its inner and outer edges, as fractions of the way from the axis (0) to the
            plate's edge (1).
        permittivity: Of the gap, in F/m, positive. The default is that of a vacuum.

    >>> from beamlib import POLYSILICON, Rectangle, TorsionMirror
    >>> mirror = TorsionMirror(material=POLYSILICON, hinge=Rectangle(width=2e-6, thickness=2e-6),
    ...                        hinge_length=60e-6, plate_length=200e-6, plate_width=200e-6,
    ...                        plate_thickness=2e-6, gap=10e-6)
    >>> print(f"{mirror.pull_in_tilt / mirror.landing_tilt:.4f} at {mirror.pull_in_voltage:.1f} V")
    0.4404 at 46.4 V
    """

    material: "Material"
    hinge: Section
    hinge_length: Value
    plate_length: Value
    plate_width: Value
    plate_thickness: Value
    gap: Value
    electrode: tuple[float, float] = (0, 1)
    permittivity: Value = _VACUUM

    def __post_init__(self) -> None:
        inputs = self._inputs()
        E = material_constant(inputs, self.material, "youngs_modulus")
        refuse_taper(self._size("hinge_length"), E=E, **vars(self.hinge))
        if certainly(constant(inputs, "permittivity", self.permittivity, "F/m") <= 0):
            raise ValueError(f"permittivity must be greater than zero, but is {self.permittivity}.")
        if not (isinstance(self.electrode, tuple | list) and len(self.electrode) == 2):
            raise TypeError(f"electrode must be a pair such as (0.2, 0.8), not {self.electrode}.")
        edges = [inputs.real("electrode", edge, "") for edge in self.electrode]
        inner, outer = single_numbers("The electrode", edges)
        if not 0 <= inner < outer <= 1:
            raise ValueError(
                "electrode must be two rising fractions of the way from the axis (0) to the "
                f"plate's edge (1), but is {self.electrode}."
            )
        object.__setattr__(self, "electrode", tuple(edges))

    @property
    def stiffness(self) -> Value:
        """2GJ/L, the torque for each radian of tilt."""
        return 2 * self._bar.stiffness

    @property
    def vertical_stiffness(self) -> Value:
        """24EI/L³: the plate keeps the end of each hinge level."""
        inputs = self._inputs()
        E = material_constant(inputs, self.material, "youngs_modulus")
        I = section_property(inputs, self.hinge, "second_moment")
        return inputs.result(24 * E * I / self._size("hinge_length") ** 3, "N/m")

    @property
    def mass(self) -> Value:
        """The plate's mass, without the hinges'."""
        inputs = self._inputs()
        density = material_constant(inputs, self.material, "density")
        area = self._size("plate_length") * self._size("plate_width")
        return inputs.result(density * area * self._size("plate_thickness"), "kg")

    @property
    def landing_tilt(self) -> Value:
        """The tilt at which the plate's edge touches down: the gap over half the width."""
        return self._inputs().result(self._landing, "rad")

    @property
    def pull_in_tilt(self) -> Value:
        """The largest stable tilt. Under a full electrode it is 0.4404 of the landing tilt."""
        return self._inputs().result(self._pull_in(), "rad")

    @property
    def pull_in_voltage(self) -> Value:
        """The voltage above which the plate snaps down."""
        return self._inputs().result(self._holding_voltage(self._pull_in()), "V")

    def sag(self, acceleration: Value = _GRAVITY) -> Value:
        """How far a rigid plate sinks under its weight, or under another acceleration.

        Args:
            acceleration: In m/s², positive in the sense of gravity.

        Returns:
            The distance in m, positive towards the substrate.
        """
        inputs = self._inputs()
        weight = in_si(self.mass, "kg") * constant(inputs, "acceleration", acceleration, "m/s**2")
        return inputs.result(weight / in_si(self.vertical_stiffness, "N/m"), "m")

    def peak_shear(self, tilt: Value) -> Value:
        """The size of the largest shear stress in the hinges, in Pa.

        Args:
            tilt: In radians, of either sign.
        """
        return self._bar.peak_shear(twist=Inputs().real("tilt", tilt, "rad"))

    def torque(self, voltage: Value, tilt: Value = 0) -> Value:
        """The electrode's torque, ½εbV² ∫ r dr / (g − rθ)², with b the plate's length.

        Args:
            voltage: In V, of either sign.
            tilt: θ, in radians, positive towards the electrode and short of landing.

        Returns:
            The torque in N·m, which always turns the plate towards the electrode.
        """
        inputs = self._inputs()
        voltage = inputs.real("voltage", voltage, "V")
        return inputs.result(voltage**2 * self._unit_torque(self._airborne(tilt)), "N*m")

    def voltage(self, tilt: Value) -> Value:
        """The voltage whose torque balances the hinges'. Past pull-in the balance is unstable.

        Args:
            tilt: In radians, from zero to short of landing.

        Returns:
            The size of the voltage, in V.
        """
        Inputs().non_negative("tilt", tilt, "rad")
        return self._inputs().result(self._holding_voltage(self._airborne(tilt)), "V")

    def tilt(self, voltage: Value) -> Value:
        """The stable tilt at a voltage, or PullInError if there is none.

        Args:
            voltage: In V, of either sign.

        Returns:
            The tilt in radians, zero or more.
        """
        inputs = self._inputs()
        bare = absolute(inputs.real("voltage", voltage, "V"))
        last = min(self._pull_in_share, 1)
        limit = self._holding_voltage(last * self._landing, checked=False)
        if any(is_symbolic(value) and value.free_symbols for value in (bare, limit)):
            raise TypeError("The tilt has no formula. Give numbers, or use .voltage(tilt).")
        load = np.asarray(bare / limit, dtype=float) ** 2
        if certainly(load > 1 + 1e-12):
            raise PullInError(
                f"The mirror {'pulls in' if last < 1 else 'lands'} at "
                f"{np.min(np.asarray(limit, dtype=float)):.4g} V. Use a lower voltage, "
                "stiffer hinges or a larger gap."
            )

        def balance(load: float) -> float:
            def excess(share: float) -> float:
                return float(share * self._pull(last) - min(load, 1) * last * self._pull(share))

            return root_between(excess, 0, last)

        share = np.vectorize(balance, otypes=[float])(load)
        tilt = (share if share.ndim else float(share)) * self._landing
        self._warn_if_sagging(bare**2, tilt, stacklevel=3)
        return inputs.result(tilt, "rad")

    def _holding_voltage(self, tilt: Bare, checked: bool = True) -> Bare:
        squared = in_si(self.stiffness, "N*m/rad") * tilt / self._unit_torque(tilt)
        if checked:
            self._warn_if_sagging(squared, tilt, stacklevel=4)
        return maths(squared).sqrt(squared) if is_symbolic(squared) else squared**0.5

    def _unit_torque(self, tilt: Bare) -> Bare:
        """The torque at one volt."""
        return self._level_force * self._pull(tilt / self._landing) * self._size("plate_width") / 2

    @property
    def _level_force(self) -> Bare:
        """The force at one volt on a level plate, if the electrode covered all of one half."""
        permittivity = constant(self._inputs(), "permittivity", self.permittivity, "F/m")
        area = self._size("plate_length") * self._size("plate_width") / 2
        return permittivity * area / (2 * self._size("gap") ** 2)

    def _pull(self, share: Bare) -> Bare:
        """∫ s ds / (1 − share·s)² over the electrode, at a share of the landing tilt."""
        inner, outer = self.electrode
        return outer**2 * _wedge(outer * share) - inner**2 * _wedge(inner * share)

    @cached_property
    def _pull_in_share(self) -> float:
        """Where the electrode's torque grows with tilt as fast as the hinges': θ dT/dθ = T."""
        inner, outer = map(float, self.electrode)

        def excess(share: float) -> float:
            edges = (outer / (1 - outer * share)) ** 2 - (inner / (1 - inner * share)) ** 2
            return edges - 3 * float(self._pull(share))

        return root_between(excess, 0.3 / outer, 0.5 / outer)

    def _pull_in(self) -> Bare:
        if self._pull_in_share > 1:
            raise ValueError(
                "This mirror never pulls in: its electrode is so near the axis that the edge lands "
                "first. See .landing_tilt, and .voltage(tilt) for the voltage that it takes."
            )
        return self._pull_in_share * self._landing

    def _warn_if_sagging(self, voltage_squared: Bare, tilt: Bare, stacklevel: int) -> None:
        (inner, outer), share = self.electrode, tilt / self._landing
        spread = (outer - inner) / ((1 - outer * share) * (1 - inner * share))
        sag = voltage_squared * self._level_force * spread / in_si(self.vertical_stiffness, "N/m")
        if certainly(sag / self._size("gap") > _SMALL_SAG):
            warnings.warn(
                "The electrode also pulls the axis down by more than 3 % of the gap, so the mirror "
                "tilts and pulls in at lower voltages than these. Shorten or deepen the hinges.",
                RangeWarning,
                stacklevel=stacklevel,
            )

    def _airborne(self, tilt: Value) -> Bare:
        """A bare tilt, short of touching anything."""
        bare = Inputs().real("tilt", tilt, "rad")
        share = bare / self._landing
        if certainly(absolute(share) > 1 + 1e-12) or certainly(share * self.electrode[1] >= 1):
            raise ValueError(
                f"At a tilt of {tilt} the plate has landed: landing_tilt is {self.landing_tilt}. "
                "A plain number is in radians."
            )
        return bare

    @property
    def _landing(self) -> Bare:
        return 2 * self._size("gap") / self._size("plate_width")

    @property
    def _bar(self) -> TorsionBar:
        return TorsionBar(length=self.hinge_length, section=self.hinge, material=self.material)

    def _size(self, name: str) -> Bare:
        return Inputs().positive(name, getattr(self, name), "m")

    def _inputs(self) -> Inputs:
        inputs = Inputs()
        for name in ("hinge_length", "plate_length", "plate_width", "plate_thickness", "gap"):
            inputs.positive(name, getattr(self, name), "m")
        section_property(inputs, self.hinge, "area")
        material_constant(inputs, self.material, "youngs_modulus")
        return inputs


def _wedge(u: Bare) -> Bare:
    """∫₀¹ s ds / (1 − us)². Near zero the closed form loses its digits, so a series serves."""
    series = sum(u**n * (n + 1) / (n + 2) for n in range(5))
    if is_symbolic(u):
        closed = (u / (1 - u) + maths(u).log(1 - u)) / u**2
        return maths(u).Piecewise((series, u**2 < 1e-5), (closed, True))
    near = u**2 < 1e-5
    far = np.where(near, 0.5, u)
    value = np.where(near, np.asarray(series), (far / (1 - far) + np.log1p(-far)) / far**2)
    return value if value.ndim else float(value)
