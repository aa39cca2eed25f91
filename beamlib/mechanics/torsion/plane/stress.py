"""The stress at one point of a thin sheet that is loaded in its own plane."""

from dataclasses import dataclass

import numpy as np

from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs, maths


def plane_stress_matrix(*, youngs_modulus: Value, poisson_ratio: Value) -> Value:
    """Hooke's matrix D, with (σx, σy, τxy) = D (εx, εy, γxy).

    D = E/(1 − ν²) [[1, ν, 0], [ν, 1, 0], [0, 0, (1 − ν)/2]], where γxy = ∂u/∂y + ∂v/∂x is the
    engineering shear strain. It holds for an isotropic sheet whose faces are free (σz = 0).
    Symbols give a SymPy matrix, and arrays a stack of matrices.

    Args:
        youngs_modulus: E, in Pa, positive.
        poisson_ratio: ν, above −1 and at most 0.5.

    Returns:
        The 3 × 3 matrix, in Pa.

    >>> from beamlib import plane_stress_matrix
    >>> plane_stress_matrix(youngs_modulus=150, poisson_ratio=0.25).tolist()
    [[160.0, 40.0, 0.0], [40.0, 160.0, 0.0], [0.0, 0.0, 60.0]]
    """
    inputs = Inputs()
    modulus = inputs.positive("youngs_modulus", youngs_modulus, "Pa")
    ratio = inputs.poisson_ratio("poisson_ratio", poisson_ratio)
    plate, shear = modulus / (1 - ratio**2), modulus / (2 * (1 + ratio))
    entries = [plate, ratio * plate, 0, ratio * plate, plate, 0, 0, 0, shear]
    library = maths(plate)
    if library is not np:
        return inputs.result(library.Matrix(3, 3, entries), "Pa")
    stacked = np.stack(np.broadcast_arrays(*map(np.asarray, entries)), axis=-1)
    return inputs.result(stacked.reshape(*stacked.shape[:-1], 3, 3), "Pa")


@dataclass(frozen=True, kw_only=True)
class PlaneStress:
    """The stress at one point of a sheet that is loaded in its own plane.

    Args:
        sigma_x: The normal stress along x, in Pa, tension positive.
        sigma_y: The same along y.
        tau_xy: The shear stress, in Pa, positive if it points up on the face +x.

    >>> from beamlib import PlaneStress
    >>> stress = PlaneStress(sigma_x=80, sigma_y=20, tau_xy=40)
    >>> stress.principal
    (100.0, 0.0)
    >>> round(float(stress.rotated(stress.principal_angle).sigma_x), 9)
    100.0
    """

    sigma_x: Value = 0
    sigma_y: Value = 0
    tau_xy: Value = 0

    def __post_init__(self) -> None:
        self._circle()

    def rotated(self, angle: Value) -> "PlaneStress":
        """The same stress, on an element turned counter-clockwise by an angle θ.

        σx′, σy′ = (σx + σy)/2 ± ((σx − σy)/2 cos 2θ + τxy sin 2θ), and
        τx′y′ = τxy cos 2θ − (σx − σy)/2 sin 2θ.

        Args:
            angle: θ, counter-clockwise. A plain number is in radians.
        """
        inputs, centre, half_difference, shear = self._circle()
        angle = inputs.real("angle", angle, "rad")
        cos, sin = maths(angle).cos(2 * angle), maths(angle).sin(2 * angle)
        swing = half_difference * cos + shear * sin
        return PlaneStress(
            sigma_x=inputs.result(centre + swing, "Pa"),
            sigma_y=inputs.result(centre - swing, "Pa"),
            tau_xy=inputs.result(shear * cos - half_difference * sin, "Pa"),
        )

    @property
    def principal(self) -> tuple[Value, Value]:
        """The greatest and least normal stress in the plane: (σx + σy)/2 ± ``max_shear``."""
        inputs, centre, half_difference, shear = self._circle()
        radius = _root(half_difference**2 + shear**2)
        return inputs.result(centre + radius, "Pa"), inputs.result(centre - radius, "Pa")

    @property
    def principal_angle(self) -> Value:
        """From x to the greatest normal stress, counter-clockwise: ½ atan2(2τxy, σx − σy)."""
        inputs, _, half_difference, shear = self._circle()
        angle = maths(half_difference, shear).atan2(shear, half_difference) / 2
        return inputs.result(angle, "rad")

    @property
    def max_shear(self) -> Value:
        """The greatest shear in the plane, √(((σx − σy)/2)² + τxy²): the radius of Mohr's circle.

        Where both principal stresses have one sign, a plane that slants through the sheet
        carries more: half the larger of the two.
        """
        inputs, _, half_difference, shear = self._circle()
        return inputs.result(_root(half_difference**2 + shear**2), "Pa")

    @property
    def von_mises(self) -> Value:
        """√(σx² − σxσy + σy² + 3τxy²), to compare with the yield strength of a ductile metal.

        Silicon is brittle, and breaks by the greatest principal stress instead.
        """
        inputs, centre, half_difference, shear = self._circle()
        return inputs.result(_root(centre**2 + 3 * (half_difference**2 + shear**2)), "Pa")

    def _circle(self) -> tuple[Inputs, Bare, Bare, Bare]:
        """The centre of Mohr's circle, and the two legs of its radius."""
        inputs = Inputs()
        along = inputs.real("sigma_x", self.sigma_x, "Pa")
        across = inputs.real("sigma_y", self.sigma_y, "Pa")
        shear = inputs.real("tau_xy", self.tau_xy, "Pa")
        library = maths(along, across, shear)
        half = 0.5 if library is np else library.S.Half
        return inputs, half * (along + across), half * (along - across), shear


def _root(value: Bare) -> Bare:
    library = maths(value)
    return value**0.5 if library is np else library.sqrt(library.expand(value))
