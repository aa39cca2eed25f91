"""The helical spring, whose wire twists when the coil is pulled."""

from dataclasses import dataclass

from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs, absolute, certainly, maths
from beamlib.mechanics.energy.strain import StrainEnergy


@dataclass(frozen=True, kw_only=True)
class HelicalSpring:
    """A close-coiled spring of round wire: diameter d, in N active turns of mean diameter D.

    An axial force F puts a torque FD/2 and a shear force F on every section of the wire. The wire
    is treated as straight and the direct shear as uniform. That neglects the pitch, and terms of
    the order (d/D)², so the direct-shear correction shows how large they are and no more.

    Args:
        wire_diameter: d, in m, positive.
        coil_diameter: D, between the centres of the wire, in m, more than d.
        turns: N, positive and not necessarily whole.
        shear_modulus: G, in Pa, positive.

    >>> from beamlib import HelicalSpring
    >>> spring = HelicalSpring(wire_diameter=0.5e-3, coil_diameter=4e-3, turns=10,
    ...                        shear_modulus=80e9)
    >>> round(spring.stiffness(), 1), round(spring.stiffness(direct_shear=True), 1)
    (976.6, 969.0)
    """

    wire_diameter: Value
    coil_diameter: Value
    turns: Value
    shear_modulus: Value

    def __post_init__(self) -> None:
        _, d, D, _, _ = self._bare()
        if certainly(d >= D):
            raise ValueError(
                f"wire_diameter is {self.wire_diameter}, but must be less than coil_diameter, "
                f"{self.coil_diameter}, which is measured between the centres of the wire."
            )

    def stiffness(self, *, direct_shear: bool = False) -> Value:
        """Gd⁴/8D³N in N/m, from torsion alone, which is the nearer to a flat coil's true rate.

        Args:
            direct_shear: Whether to divide by 1 + d²/2D², to match the total of ``energy``.
        """
        inputs, d, D, N, G = self._bare()
        correction = 1 + d**2 / (2 * D**2) if direct_shear else 1
        return inputs.result(G * d**4 / (8 * D**3 * N * correction), "N/m")

    def energy(self, force: Value) -> StrainEnergy:
        """4F²D³N/Gd⁴ in torsion and 2F²DN/Gd² in direct shear.

        Args:
            force: F, along the axis, in N, of either sign.

        Returns:
            A ``StrainEnergy``.
        """
        inputs, d, D, N, G = self._bare()
        F = inputs.real("force", force, "N")
        return StrainEnergy(
            bending=inputs.result(0, "J"),
            axial=inputs.result(0, "J"),
            torsion=inputs.result(4 * F**2 * D**3 * N / (G * d**4), "J"),
            shear=inputs.result(2 * F**2 * D * N / (G * d**2), "J"),
        )

    def shear_stress(self, force: Value) -> Value:
        """(8FD/πd³)(1 + d/2D), on the inside of the coil.

        The true peak is higher, because the wire is curved: ``curved_wire`` says by how much.

        Args:
            force: F, along the axis, in N, of either sign.

        Returns:
            The size of the stress, in Pa.
        """
        inputs, d, D, _, _ = self._bare()
        F = absolute(inputs.real("force", force, "N"))
        twisting = 8 * F * D / (maths(F, d, D).pi * d**3)
        return inputs.result(twisting * (1 + d / (2 * D)), "Pa")

    def _bare(self) -> tuple[Inputs, Bare, Bare, Bare, Bare]:
        inputs = Inputs()
        return (
            inputs,
            inputs.positive("wire_diameter", self.wire_diameter, "m"),
            inputs.positive("coil_diameter", self.coil_diameter, "m"),
            inputs.positive("turns", self.turns, ""),
            inputs.positive("shear_modulus", self.shear_modulus, "Pa"),
        )
