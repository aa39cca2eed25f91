"""How a stressed film, or a heated stack of films, curls once nothing holds it."""

import warnings
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias, TypeVar

from beamlib.mechanics.basics.constants import material_constant
from beamlib.mechanics.basics.coordinate import (
    question_constants,
    refuse_as_position,
    refuse_coordinate,
    symbols_in,
)
from beamlib.mechanics.basics.display import picture_of
from beamlib.mechanics.basics.integrals import (
    Function,
    Varying,
    as_function,
    integral,
    position_symbol,
)
from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.validity import RangeWarning
from beamlib.mechanics.basics.values import (
    Inputs,
    absolute,
    certainly,
    is_quantity,
    is_symbolic,
    maths,
)
from beamlib.mechanics.bending.sections import Layer, Stack
from beamlib.mechanics.materials import Material

if TYPE_CHECKING:
    from sympy import Symbol

    from beamlib.mechanics.basics.display import Picture

Modulus: TypeAlias = Literal["uniaxial", "plate", "biaxial"]
Given = TypeVar("Given")
_MODULI = {"uniaxial": "youngs_modulus", "plate": "plate_modulus", "biaxial": "biaxial_modulus"}
_OTHER_NAMES_FOR_ETA = ("η", "x", "y", "z", "zeta")
_ONLY_STRESS_VARIES = (
    "Only stress may vary within a layer, in the symbol eta or that given as eta=."
)


def chosen_modulus(inputs: Inputs, material: Material, modulus: str) -> Bare:
    if not isinstance(modulus, str) or modulus not in _MODULI:
        raise ValueError(f'modulus must be "uniaxial", "plate" or "biaxial", but is {modulus!r}.')
    return material_constant(inputs, material, _MODULI[modulus])


class _Film(NamedTuple):
    """One layer, in bare values."""

    thickness: Bare
    modulus: Bare
    coupling: Bare  # how much a strain across the width adds to the stress along the length
    profile: Function
    gradient: Bare
    thermal_stress: Bare

    def held_stress(self, eta: Bare) -> Bare:
        """At a height above the layer's own middle."""
        return self.profile(eta) + self.gradient * eta + self.thermal_stress


def solve_curl(
    film: Layer | Stack | Sequence[Layer],
    *,
    modulus: Modulus,
    stress: Varying | list[Varying] | tuple[Varying, ...] = 0,
    stress_gradient: Value | list[Value] | tuple[Value, ...] = 0,
    temperature_change: Value = 0,
    eta: "Symbol | None" = None,
) -> "Curl":
    """Release a film that was held flat, and find the shape that leaves no force or moment in it.

    Held, a layer has the stress σ₀ = stress + stress_gradient·η, tension positive, where η is the
    height above its own middle. ``stress`` may be any profile: a Python function of η, or a SymPy
    formula in the symbol called eta (or the one given as ``eta``), in metres. For several layers,
    give lists with an entry for each. A skin under a hundredth of the thickness is safer as a layer
    than as part of a profile.

    Heating by ΔT adds the stress that would stop each layer from expanding. Then κ = ∫ σ₀η dA / EI,
    with η from the neutral axis: a film curls towards its more tensile face.

    ``modulus`` says what happens across the width:

    - "biaxial", E/(1 − ν): σ₀ acts equally in both directions, as in a deposited film, and the
      film is free to curl both ways. This holds for a narrow beam cut from such a film, too.
    - "uniaxial", E: there is no stress across the width, as in Timoshenko's narrow bimetal strip.
    - "plate", E/(1 − ν²): σ₀ acts in both directions, but the film stays flat across its width,
      as beside a wide anchor. It may still shrink or swell across it.

    Args:
        film: One ``Layer``, a list of them from the bottom up, or a ``Stack``.
        modulus: One of the three names above.
        stress: In Pa, tension positive.
        stress_gradient: In Pa/m, positive if the top is the more tensile.
        temperature_change: ΔT, in K, positive for heating.
        eta: The symbol for η, if it is not called eta.

    Returns:
        A ``Curl``, with the curvature, the lift of a tip and the stress that remains.

    >>> from beamlib import Layer, Material, solve_curl
    >>> layer = Layer(material=Material(youngs_modulus=150e9, poisson_ratio=0.22), thickness=2e-6)
    >>> curl = solve_curl(layer, modulus="biaxial", stress_gradient=10e6 / 1e-6)
    >>> print(f"{curl.curvature:.3g} {curl.tip_lift(200e-6):.3g}")
    52 1.04e-06
    """
    layers = _layers(film)
    inputs = Inputs()
    for layer in layers:
        inputs.positive("thickness", layer.thickness, "m")
    heating = _heating(inputs, temperature_change)
    stresses: Sequence[Varying] = _one_each("stress", stress, len(layers))
    gradients: Sequence[Value] = _one_each("stress_gradient", stress_gradient, len(layers))
    eta = position_symbol("eta", eta, *stresses)
    thicknesses = [layer.thickness for layer in layers]
    if eta is None:
        for profile in stresses:
            question_constants(
                {"stress": profile}, thicknesses, _OTHER_NAMES_FOR_ETA, _ONLY_STRESS_VARIES
            )

    def bare(layer: Layer, stress: Varying, gradient: Value) -> _Film:
        E = chosen_modulus(inputs, layer.material, modulus)
        ratio = layer.material.poisson_ratio if modulus == "plate" else None
        coupling = 0 if ratio is None else Inputs().real("ν", ratio, "")
        profile = as_function(inputs, "stress", stress, "Pa", eta)
        gradient = inputs.real("stress_gradient", gradient, "Pa/m")
        thermal: Bare = 0
        if certainly(heating != 0):
            expansion = material_constant(inputs, layer.material, "thermal_expansion")
            thermal = -E * (1 + coupling) * expansion * heating
        thickness = inputs.positive("thickness", layer.thickness, "m")
        uniform = {"The modulus": E, "thickness": thickness, "stress_gradient": gradient}
        uniform |= {"temperature_change": heating, "The thermal stress": thermal}
        for name, value in uniform.items():
            refuse_coordinate(name, value, "eta" if eta is None else eta.name, _ONLY_STRESS_VARIES)
        return _Film(thickness, E, coupling, profile, gradient, thermal)

    constants = symbols_in(*stresses, *gradients, heating) - symbols_in(eta, *thicknesses)
    return _released(inputs, list(map(bare, layers, stresses, gradients)), constants)


def _released(inputs: Inputs, films: list[_Film], constants: "set[Symbol]") -> "Curl":
    layers = [Layer(material=Material(youngs_modulus=E), thickness=t) for t, E, *_ in films]
    stack = Stack(width=1, layers=layers)
    EA, EI = stack.axial_stiffness, stack.bending_stiffness

    middles, below = [], -stack.neutral_axis
    force: Bare = 0
    moment: Bare = 0
    for film in films:
        middles.append(below + film.thickness / 2)
        below = below + film.thickness
        own_force, own_moment = _resultants(film)
        force, moment = force + own_force, moment + own_moment + own_force * middles[-1]

    # A plate also has no force across its width. Otherwise B = C = 0, and ``across`` drops out.
    couplings = [film.coupling * film.modulus * film.thickness for film in films]
    B, C = sum(couplings), sum(each * y for each, y in zip(couplings, middles, strict=True))
    across = (C * moment / EI - force * (1 - B / EA)) / (EA - B**2 / EA - C**2 / EI)
    curvature, strain = _tidy((moment + C * across) / EI), _tidy(-(force + B * across) / EA)
    return Curl(inputs.result(curvature, "1/m"), strain, inputs, films, middles, across, constants)


def _resultants(film: _Film) -> tuple[Bare, Bare]:
    """∫ σ₀ dη and ∫ σ₀η dη, about the layer's middle."""
    stress, half = film.held_stress, film.thickness / 2
    return (
        integral("The force of the stress", stress, -half, half),
        integral("The moment of the stress", lambda eta: stress(eta) * eta, -half, half),
    )


def _tidy(value: Bare) -> Bare:
    return maths(value).factor(value) if is_symbolic(value) else value


def _layers(film: Layer | Stack | Sequence[Layer]) -> Sequence[Layer]:
    layers = film.layers if isinstance(film, Stack) else [film] if isinstance(film, Layer) else film
    if isinstance(layers, Sequence) and layers and all(isinstance(x, Layer) for x in layers):
        return layers
    raise TypeError(f"film must be a Layer, a list of them or a Stack, not {film!r}.")


def _one_each(
    name: str, given: Given | list[Given] | tuple[Given, ...], count: int
) -> Sequence[Given]:
    if isinstance(given, list | tuple):
        if len(given) == count:
            return given
    elif count == 1 or (isinstance(given, int | float) and given == 0):
        return [given] * count
    raise ValueError(f"{name} must be a list with one entry for each layer, {count} in all.")


def _heating(inputs: Inputs, change: Value) -> Bare:
    bare = inputs.real("temperature_change", change, "K")
    if is_quantity(change) and type(change)(0, change.units).m_as("K") != 0:
        raise ValueError(
            f"temperature_change is {change}, a temperature and not a change of one. Give it in K."
        )
    return bare


@dataclass(frozen=True, eq=False)
class Curl:
    """A released film, with its ``curvature`` and the ``strain`` at its neutral axis.

    The curvature is in 1/m, positive if it lifts the tip. The strain is negative if the film has
    shrunk.

    >>> from beamlib import Layer, Material, solve_curl
    >>> layer = Layer(material=Material(youngs_modulus=100e9), thickness=2e-6)
    >>> curl = solve_curl(layer, modulus="uniaxial", stress=50e6)
    >>> print(f"{curl.strain:.3g} {curl.stress(0, released=False):.3g}")
    -0.0005 5e+07
    """

    curvature: Value
    strain: Bare
    _inputs: Inputs = field(repr=False)
    _films: list[_Film] = field(repr=False)
    _middles: list[Bare] = field(repr=False)
    _strain_across: Bare = field(repr=False)
    _constants: "set[Symbol]" = field(repr=False)

    def tip_lift(self, length: Value) -> Value:
        """κL²/2 for a cantilever. It warns past κL = 0.35, where the true arc is 1 % lower.

        Args:
            length: L, in m, positive.

        Returns:
            The lift in m, positive up.
        """
        inputs = copy(self._inputs)
        length = inputs.positive("length", length, "m")
        angle = inputs.real("curvature", self.curvature, "1/m") * length
        if certainly(absolute(angle) > 0.35):
            warnings.warn(
                "The tip turns by more than 0.35 rad, so κL²/2 is over 1 % too large. "
                "The arc lifts it by (1 − cos κL)/κ.",
                RangeWarning,
                stacklevel=2,
            )
        return inputs.result(angle * length / 2, "m")

    def stress(self, eta: Value, *, layer: int = 0, released: bool = True) -> Value:
        """The stress along the film at a height above the middle of one layer.

        Release removes the mean and the gradient of a single film's stress, and leaves the rest.

        Args:
            eta: The height, in m, up to half of that layer's thickness either way.
            layer: Its place in the film, where 0 is the lowest.
            released: False gives the stress while the film was held flat.

        Returns:
            The stress in Pa, tension positive.
        """
        inputs, film = copy(self._inputs), self._films[layer]
        refuse_as_position(eta, self._constants, _ONLY_STRESS_VARIES)
        height = inputs.real("eta", eta, "m")
        if certainly(absolute(2 * height / film.thickness) > 1 + 1e-9):
            raise ValueError(f"eta is {eta}, which is over half the layer's thickness from zero.")
        stress = film.held_stress(height)
        if released:
            curvature = inputs.real("curvature", self.curvature, "1/m")
            along = self.strain - curvature * (self._middles[layer] + height)
            stress = stress + film.modulus * (along + film.coupling * self._strain_across)
        return inputs.result(_tidy(stress), "Pa")

    def plot(self) -> "Picture":
        """The stress through the thickness, before and after release."""
        if not self._is_one_film_in_numbers():
            raise TypeError("To be drawn, a film needs single numbers, not symbols or arrays.")
        return picture_of(self)

    draw = plot

    def _is_one_film_in_numbers(self) -> bool:
        return isinstance(self.strain, float)

    def _repr_html_(self) -> str | None:
        return self.plot()._repr_html_() if self._is_one_film_in_numbers() else None

    def _repr_latex_(self) -> str | None:
        if not is_symbolic(self.curvature):
            return None
        from sympy import latex

        return rf"$\displaystyle \kappa = {latex(self.curvature)}$"
