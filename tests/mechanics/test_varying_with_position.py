"""A formula in position is solved as one, or refused. It never passes quietly for a constant."""

import numpy as np
import pytest
import sympy as sp

from beamlib import (
    Beam,
    Clamp,
    ContactSpring,
    CrabLegs,
    Distributed,
    FoldedFlexure,
    Force,
    GuidedBeams,
    Layer,
    Material,
    Pin,
    Rectangle,
    Serpentines,
    TorsionBar,
    TorsionMirror,
    guided_stiffness,
    rayleigh_ritz,
    shear_stiffness,
    solve_curl,
    strain_energy,
    tip_compliance,
    units,
)

pytestmark = pytest.mark.filterwarnings("error")

L, E, EI, F, w, a, b, t, u, x, z, eta = sp.symbols("L E EI F w a b t u x z eta")
SOLID = Material(youngs_modulus=E, poisson_ratio=0, thermal_expansion=a)
FILM = Layer(material=SOLID, thickness=t)


def span(*loads, **changes):
    return Beam(**{"length": L, "EI": EI, "supports": [Pin(0), Pin(L)], "loads": loads} | changes)


def cantilever(*loads, **changes):
    return span(*loads, supports=[Clamp(0)], **changes)


@pytest.mark.parametrize("x", [x, sp.Symbol("x", positive=True), sp.Dummy("x")])
def test_a_formula_in_x_is_refused_with_the_cure(x):
    step = sp.Piecewise((2, x < L / 2), (1, True))
    for q in (w * sp.sin(sp.pi * x / L), w * x / L, x, step, sp.Function("q")(x)):
        for load in (Distributed(0, L, q), Distributed(0, L, 0, q)):
            with pytest.raises(ValueError, match=r"cannot vary with x.*several short ones"):
                span(load)
    tapered = {"EI": None, "material": SOLID, "section": Rectangle(width=L - x, thickness=t)}
    for change in ({"EI": (8 - x) / 4}, {"EI": step}, {"EI": {0: 1, L / 2: x}}, tapered):
        with pytest.raises(ValueError, match=r"cannot vary with x.*in steps.*as taper"):
            span(Force(x, F), **change)


def test_units_do_not_hide_the_coordinate():
    load = Distributed(0, 2 * units.m, units.Quantity(x, "N/m"))
    with pytest.raises(ValueError, match="cannot vary with x"):
        Beam(length=2 * units.m, EI=1 * units("N*m**2"), loads=[load])


@pytest.mark.parametrize("function", [np.sin, lambda at: at, sp.Lambda(u, u**2)])
def test_a_function_is_refused_with_the_cure(function):
    with pytest.raises(TypeError, match=r"not a function.*several short ones"):
        span(Distributed(0, L, function))
    with pytest.raises(TypeError, match=r"not a function.*as taper"):
        span(EI=function)


@pytest.mark.parametrize("at", [u, L - u, u * L, sp.Symbol("u", real=True)])
def test_any_symbol_is_the_coordinate_once_a_curve_is_asked_for_at_it(at):
    for beam in (span(Distributed(0, L, w * u / L)), span(Force(L / 2, F), EI=EI * (1 + u))):
        for curve in (beam.solve().moment, rayleigh_ritz(beam, [x * (L - x)]).deflection):
            with pytest.raises(ValueError, match="u is used here as the position"):
                curve(at)


@pytest.mark.parametrize(
    "q", [w * z / L, w * sp.sin(sp.pi * u / L), sp.Piecewise((w, u < 1), (0, True))]
)
def test_what_looks_like_a_coordinate_brings_a_warning(q):
    with pytest.warns(UserWarning, match="[uz] is taken for a constant"):
        span(Distributed(0, L, q))


def test_the_cures_give_the_true_deflections():
    ramp = cantilever(Distributed(0, L, 0, w)).solve()
    assert ramp.deflection(L) == 11 * w * L**4 / (120 * EI)
    ends = np.linspace(0, 1, 101)
    loads = map(Distributed, ends, ends[1:], np.sin(np.pi * ends), np.sin(np.pi * ends[1:]))
    wave = Beam(length=1, EI=1, supports=[Pin(0), Pin(1)], loads=loads).solve()
    assert wave.deflection(0.5) == pytest.approx(1 / np.pi**4, rel=1e-4)


def test_symbols_that_are_constants_are_left_alone():
    assert cantilever(Force(x, F)).solve().deflection(x) == F * x**3 / (3 * EI)
    assert cantilever(Distributed(0, L, w / L)).solve().deflection(L) == w * L**3 / (8 * EI)
    assert cantilever(Distributed(0, a, w / a)).solve().deflection(a) == w * a**3 / (8 * EI)
    assert cantilever(Distributed(0, x, F / x)).solve().reactions[0].force == -F
    assert cantilever(Distributed(0, x, 0, w * x)).solve().reactions[0].force == -w * x**2 / 2
    assert cantilever(Distributed(0, L, w * sp.cos(b))).solve().shear(0) == -w * L * sp.cos(b)
    strip = cantilever(
        Force(L, F), EI=None, material=SOLID, section=Rectangle(width=b, thickness=t)
    )
    assert strip.solve().moment(t) == F * (L - t)


def test_a_load_that_stops_at_x_may_still_be_a_formula_in_x():
    with pytest.raises(ValueError, match="cannot vary with x"):
        cantilever(Distributed(0, x, w * x / L))


def test_ritz_refuses_its_own_coordinate_in_what_cannot_vary():
    for beam in (cantilever(Distributed(0, L, w * u)), cantilever(Force(L, F), EI=EI * (2 - u))):
        with pytest.raises(ValueError, match="cannot vary with u"):
            rayleigh_ritz(beam, [u**2], x=u)
    with pytest.raises(ValueError, match=r"axial_force is .* cannot vary with x"):
        rayleigh_ritz(cantilever(), [x**2], axial_force=w * (L - x))
    with pytest.raises(ValueError, match="as mass_per_length"):
        rayleigh_ritz(cantilever(), [x**2]).frequency(masses={L: 1 + x})
    with pytest.warns(UserWarning, match="taper is .* with x="):
        rayleigh_ritz(cantilever(), [lambda at: at**2], taper=2 - z / L)


def test_ritz_does_not_differentiate_the_position_of_a_force():
    force = Force(units.Quantity(x, "m"), 1 * units.N)
    beam = cantilever(force, length=1 * units.m, EI=1 * units("N*m**2"))
    assert float(rayleigh_ritz(beam, [x**2]).slope(u).subs({x: 0.5, u: 1})) == pytest.approx(1 / 8)


def test_strain_energy_asks_for_a_coordinate_of_another_name():
    for length, moment in [(L, F * (L - z)), (sp.pi * a, F * a * sp.sin(u))]:
        with pytest.warns(UserWarning, match="is taken for a constant.*x="):
            strain_energy(length=length, moment=moment, EI=EI)
    assert strain_energy(length=L, moment=F * z, EI=EI, x=z).total == F**2 * L**3 / (6 * EI)


def test_only_the_stress_varies_through_a_film():
    for varying in ({"stress_gradient": w * eta}, {"temperature_change": w * eta}):
        with pytest.raises(ValueError, match="cannot vary with eta"):
            solve_curl(FILM, modulus="uniaxial", **varying)
    with pytest.raises(ValueError, match="cannot vary with eta"):
        solve_curl(
            Layer(material=Material(youngs_modulus=E + eta), thickness=t), modulus="uniaxial"
        )
    with pytest.warns(UserWarning, match="z is taken for a constant"):
        solve_curl(FILM, modulus="uniaxial", stress=w * z)
    with pytest.raises(ValueError, match="u is used here as the position"):
        solve_curl(FILM, modulus="uniaxial", stress=w * u).stress(u)
    assert solve_curl(FILM, modulus="uniaxial", stress=w * z, eta=z).curvature == w / E


@pytest.mark.parametrize(
    "member",
    [
        lambda size: guided_stiffness(length=L, EI=size),
        lambda size: tip_compliance(length=L, EA=1, EI=size, lateral_EI=1, GJ=1),
        lambda size: ContactSpring(length=L, width=size, thickness=t, material=SOLID),
        lambda size: TorsionBar(
            length=L, section=Rectangle(width=size, thickness=t), material=SOLID
        ),
        lambda size: shear_stiffness(
            length=L, section=Rectangle(width=size, thickness=t), material=SOLID
        ),
    ],
)
def test_a_formula_for_a_uniform_member_refuses_a_taper_but_not_an_unknown_size(member):
    assert member(2 * x) is not None
    for taper in (2 - x, b * x / L):
        with pytest.raises(ValueError, match="for a uniform member"):
            member(taper)


def mirror(*, length, section, material):
    plate = {"plate_length": a, "plate_width": a, "plate_thickness": t, "gap": t}
    return TorsionMirror(hinge_length=length, hinge=section, material=material, **plate)


@pytest.mark.parametrize(
    ("model", "sizes"),
    [
        (GuidedBeams, {}),
        (FoldedFlexure, {}),
        (CrabLegs, {"shin": a}),
        (Serpentines, {"pitch": a, "meanders": 2}),
        (mirror, {}),
    ],
)
def test_a_device_refuses_tapered_beams_but_not_an_unknown_size(model, sizes):
    def device(width, modulus):
        section = Rectangle(width=width, thickness=t)
        material = Material(youngs_modulus=modulus, poisson_ratio=0)
        return model(length=L, section=section, material=material, **sizes)

    assert device(2 * x, E).stiffness.has(x)
    for width, modulus in (2 - x, E), (b * x / L, E), (b, E * (1 + x)):
        with pytest.raises(ValueError, match="for a uniform member"):
            device(width, modulus)
