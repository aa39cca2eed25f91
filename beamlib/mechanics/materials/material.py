"""A material's constants, and the moduli that follow from them."""

from dataclasses import dataclass, field, replace

from beamlib.mechanics.basics.constants import UNITS, missing
from beamlib.mechanics.basics.display import html_of
from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs


@dataclass(frozen=True, kw_only=True)
class Material:
    """An isotropic, linear elastic material. Its constants may be floats, quantities or symbols.

    Only Young's modulus is required; a calculation that needs another constant says so.

    Args:
        name: What tables and messages call it.
        youngs_modulus: E (Pa), above zero.
        poisson_ratio: ν, a pure number above −1 and at most 0.5.
        density: Mass per volume (kg/m³), above zero.
        strength: The tensile stress (Pa) at which a metal yields or a brittle material breaks,
            above zero.
        thermal_expansion: Strain per degree (1/K), positive if it grows when heated.
        source: Where the values come from, for ``material_table`` to cite.

    >>> from beamlib import Material
    >>> steel = Material(name="Steel", youngs_modulus=200e9, poisson_ratio=0.25)
    >>> steel.shear_modulus / 1e9
    80.0
    """

    name: str = "The material"
    youngs_modulus: Value
    poisson_ratio: Value | None = None
    density: Value | None = None
    strength: Value | None = None
    thermal_expansion: Value | None = None
    source: str = field(default="", repr=False)

    def __post_init__(self) -> None:
        Inputs().positive("youngs_modulus", self.youngs_modulus, "Pa")
        for name in ("density", "strength"):
            if getattr(self, name) is not None:
                Inputs().positive(name, getattr(self, name), UNITS[name])
        if self.thermal_expansion is not None:
            Inputs().real("thermal_expansion", self.thermal_expansion, "1/K")
        if self.poisson_ratio is not None:
            self._poisson_ratio()

    @property
    def shear_modulus(self) -> Value:
        """G = E / 2(1 + ν), in the unit of E."""
        return self.youngs_modulus / (2 * (1 + self._poisson_ratio()))

    @property
    def plate_modulus(self) -> Value:
        """E / (1 − ν²), for a beam so wide that it cannot curl across its width."""
        return self.youngs_modulus / (1 - self._poisson_ratio() ** 2)

    @property
    def biaxial_modulus(self) -> Value:
        """E / (1 − ν), for a film strained equally in both directions of its plane."""
        return self.youngs_modulus / (1 - self._poisson_ratio())

    def _poisson_ratio(self) -> Bare:
        if self.poisson_ratio is None:
            raise missing(self, "poisson_ratio")
        return Inputs().poisson_ratio("poisson_ratio", self.poisson_ratio)

    def _repr_html_(self) -> str | None:
        return html_of(self)


@dataclass(frozen=True, kw_only=True)
class Crystal(Material):
    """A cubic crystal, for a beam that runs along ⟨100⟩ or ⟨110⟩ in a (100) wafer.

    Young's modulus is that along the beam, and Poisson's ratio the contraction across it in the
    wafer's plane, so the plate modulus holds for bending out of that plane. The shear and biaxial
    moduli are constants of their own: E / 2(1 + ν) is 36 % low for ⟨100⟩ silicon.

    Args:
        in_plane_shear_modulus: G (Pa) for shear in the wafer's plane, above zero.
        out_of_plane_shear_modulus: G (Pa) for shear through its thickness, above zero.
        wafer_biaxial_modulus: Stress over equal strain both ways in that plane (Pa), above zero.

    >>> from beamlib import SILICON_110, quantity
    >>> print(SILICON_110.with_shear_modulus(quantity("51 GPa")).shear_modulus)
    51 GPa
    """

    in_plane_shear_modulus: Value
    out_of_plane_shear_modulus: Value
    wafer_biaxial_modulus: Value

    def __post_init__(self) -> None:
        super().__post_init__()
        inputs = Inputs()
        for kind in ("in_plane_shear", "out_of_plane_shear", "wafer_biaxial"):
            inputs.positive(f"{kind}_modulus", getattr(self, f"{kind}_modulus"), "Pa")

    @property
    def shear_modulus(self) -> Value:
        """The modulus for twisting the beam, if the crystal has just one in this direction."""
        if self.in_plane_shear_modulus != self.out_of_plane_shear_modulus:
            raise ValueError(
                f"{self.name} has no single shear_modulus: it is {self.in_plane_shear_modulus} in "
                f"the wafer's plane and {self.out_of_plane_shear_modulus} out of it. A flat strip "
                "twists with the first, a deep blade with the second, and other sections in "
                "between. Choose one with material.with_shear_modulus(...)."
            )
        return self.in_plane_shear_modulus

    @property
    def biaxial_modulus(self) -> Value:
        """C₁₁ + C₁₂ − 2C₁₂²/C₁₁, the same in every direction of a (100) wafer."""
        return self.wafer_biaxial_modulus

    def with_shear_modulus(self, modulus: Value) -> "Crystal":
        """The same crystal, taken to shear with one modulus in both planes.

        Args:
            modulus: G (Pa), above zero.
        """
        return replace(self, in_plane_shear_modulus=modulus, out_of_plane_shear_modulus=modulus)
