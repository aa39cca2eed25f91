"""A strip made of layers of different materials."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from beamlib.mechanics.basics.constants import material_constant
from beamlib.mechanics.basics.display import html_of
from beamlib.mechanics.basics.numerical import single_numbers
from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs

if TYPE_CHECKING:
    from beamlib.mechanics.materials import Material


@dataclass(frozen=True, kw_only=True)
class Layer:
    """One film of a :class:`Stack`.

    Args:
        material: The film's ``Material``.
        thickness: Its size in the plane of bending (m), above zero.

    >>> from beamlib import GOLD, Layer, quantity
    >>> print(Layer(material=GOLD, thickness=quantity("0.5 µm")).thickness)
    0.5 µm
    """

    material: "Material"
    thickness: Value

    def __post_init__(self) -> None:
        inputs = Inputs()
        inputs.positive("thickness", self.thickness, "m")
        material_constant(inputs, self.material, "youngs_modulus")


class _Bare(NamedTuple):
    inputs: Inputs
    width: Bare
    layers: list[tuple[Bare, Bare, Bare]]  # modulus, and y at the bottom and at the top
    EI: Bare


@dataclass(frozen=True, kw_only=True)
class Stack:
    """Layers of one width, bonded together and listed from the bottom up.

    The neutral axis is at the height Σ Eᵢtᵢyᵢ / Σ Eᵢtᵢ, and EI = Σ Eᵢw(tᵢ³/12 + tᵢdᵢ²), where dᵢ is
    the distance from it to the middle of a layer. Plane sections must stay plane, which fails for
    a core far softer than its skins.

    Args:
        width: w, the size across the plane of bending (m), above zero.
        layers: One ``Layer`` or more, from the bottom up.
        wide: Whether each layer has its plate modulus, E/(1 − ν²), in place of E.

    >>> from beamlib import Layer, Material, Stack
    >>> soft, stiff = Material(youngs_modulus=1), Material(youngs_modulus=3)
    >>> layers = [Layer(material=soft, thickness=2), Layer(material=stiff, thickness=2)]
    >>> stack = Stack(width=3, layers=layers)
    >>> stack.neutral_axis, stack.bending_stiffness
    (2.5, 26.0)
    >>> stack.layer_stresses(moment=26)
    [(2.5, 0.5), (1.5, -4.5)]
    """

    width: Value
    layers: Sequence[Layer]
    wide: bool = False

    def __post_init__(self) -> None:
        layers = tuple(self.layers) if isinstance(self.layers, Sequence) else ()
        if not layers or not all(isinstance(layer, Layer) for layer in layers):
            raise TypeError(
                "layers must be a list of one or more Layer(material=..., thickness=...), "
                f"not {self.layers!r}."
            )
        object.__setattr__(self, "layers", layers)
        self._bare()

    @property
    def thickness(self) -> Value:
        """The thickness of all the layers together (m)."""
        inputs, _, layers, _ = self._bare()
        return inputs.result(layers[-1][2] - layers[0][1], "m")

    @property
    def area(self) -> Value:
        """The area of all the layers together (m²)."""
        inputs, width, layers, _ = self._bare()
        return inputs.result(width * (layers[-1][2] - layers[0][1]), "m**2")

    @property
    def neutral_axis(self) -> Value:
        """The height (m) above the bottom at which bending causes no strain."""
        inputs, _, layers, _ = self._bare()
        return inputs.result(-layers[0][1], "m")

    @property
    def extreme_fibres(self) -> tuple[Value, Value]:
        """y (m) at the bottom (negative) and at the top. The peak stress may lie between them."""
        inputs, _, layers, _ = self._bare()
        return inputs.result(layers[0][1], "m"), inputs.result(layers[-1][2], "m")

    @property
    def axial_stiffness(self) -> Value:
        """EA = Σ Eᵢwtᵢ (N), for a force along the neutral axis."""
        inputs, width, layers, _ = self._bare()
        return inputs.result(width * sum(E * (top - bottom) for E, bottom, top in layers), "N")

    @property
    def bending_stiffness(self) -> Value:
        """EI (N·m²) about the neutral axis, to give to a ``Beam``."""
        bare = self._bare()
        return bare.inputs.result(bare.EI, "N*m**2")

    def layer_stresses(self, moment: Value) -> list[tuple[Value, Value]]:
        """The stress −EᵢMy/EI (Pa) at the bottom and at the top of each layer, tension positive.

        Args:
            moment: The bending moment M (N·m), positive when sagging.
        """
        inputs, _, layers, EI = self._bare()
        M = inputs.real("moment", moment, "N*m")

        def stress(modulus: Bare, y: Bare) -> Value:
            return inputs.result(-modulus * y * M / EI, "Pa")

        return [(stress(E, bottom), stress(E, top)) for E, bottom, top in layers]

    def stress_profile(self, moment: Value) -> tuple[Value, Value]:
        """Arrays of y (m) and of stress (Pa) to plot, with a step at each interface.

        Args:
            moment: The bending moment M (N·m), positive when sagging.
        """
        inputs, _, layers, EI = self._bare()
        M = inputs.real("moment", moment, "N*m")
        single_numbers("A stress profile", [EI, M])
        moduli, *faces = np.array(layers, dtype=float).T
        y = np.column_stack(faces).ravel()
        stress = -moduli.repeat(2) * y * float(M / EI)
        return inputs.result(y, "m"), inputs.result(stress, "Pa")

    def outline(self) -> list[Value]:
        """An array of corners (z, y) for each layer, with y measured from the neutral axis."""
        inputs, width, layers, EI = self._bare()
        z = single_numbers("An outline", [width, EI])[0] / 2
        loops = [[(-z, low), (z, low), (z, high), (-z, high)] for _, low, high in layers]
        return [inputs.result(np.array(loop, dtype=float), "m") for loop in loops]

    def _bare(self) -> _Bare:
        inputs = Inputs()
        width = inputs.positive("width", self.width, "m")
        sizes = [inputs.positive("thickness", layer.thickness, "m") for layer in self.layers]
        kind = "plate_modulus" if self.wide else "youngs_modulus"
        moduli = [material_constant(inputs, layer.material, kind) for layer in self.layers]
        middles = [top - t / 2 for top, t in zip(accumulate(sizes), sizes, strict=True)]
        films = list(zip(moduli, sizes, middles, strict=True))
        neutral = sum(E * t * y for E, t, y in films) / sum(E * t for E, t, _ in films)
        EI = sum(E * width * t**3 / 12 + E * width * t * (y - neutral) ** 2 for E, t, y in films)
        layers = [(E, y - t / 2 - neutral, y + t / 2 - neutral) for E, t, y in films]
        return _Bare(inputs, width, layers, EI)

    def _repr_html_(self) -> str | None:
        return html_of(self)
