import numpy as np
import pytest
import sympy as sp

from beamlib.mechanics.bending.beam import Beam, Clamp, Distributed, Force, Roller
from beamlib.mechanics.energy.helical import HelicalSpring
from beamlib.mechanics.energy.strain import castigliano, strain_energy
from beamlib.mechanics.torsion.plane.cantilever import solve_plane_cantilever
from beamlib.quantities.registry import units

x, L, EI, GJ, F, Q, R, q, d, D, N, G = sp.symbols("x L EI GJ F Q R q d D N G", positive=True)
COIL = HelicalSpring(wire_diameter=d, coil_diameter=D, turns=N, shear_modulus=G)


def test_dummy_and_redundant_loads_agree_with_the_beam_solver():
    energy = strain_energy(length=L, moment=q * (L - x) ** 2 / 2 + R * (L - x) + Q, EI=EI)
    loads = [Distributed(0, L, q)]
    free = Beam(length=L, EI=EI, supports=[Clamp(0)], loads=loads).solve()
    assert castigliano(energy, R, dummies=[R, Q]) == free.deflection(L)
    assert castigliano(energy, Q, dummies=[R, Q]) == free.slope(L)
    propped = Beam(length=L, EI=EI, supports=[Clamp(0), Roller(L)], loads=loads).solve()
    prop = sp.Symbol("prop")
    gap = castigliano(energy, R, dummies=[Q]).subs(R, prop)
    assert sp.solve(gap, prop) == [propped.reactions[1].force]


@pytest.mark.parametrize("names", ["a+b, a", "L, a", "L, L/3"])
def test_a_moment_in_pieces_stores_half_the_force_times_its_travel(names):
    length, at = sp.sympify(names)
    beam = Beam(length=length, EI=EI, supports=[Clamp(0), Roller(length)], loads=[Force(at, F)])
    solved = beam.solve()
    energy = strain_energy(length=length, moment=solved.moment(x), EI=EI)
    assert sp.cancel(energy.total - F * solved.deflection(at) / 2) == 0


def test_bending_plus_shear_energy_gives_the_finite_element_deflection():
    energy = strain_energy(
        length=2, moment=lambda x: 2 - x, EI=1 / 12, shear_force=1, GAs=5 / 6 / 2.44
    )
    sheet = solve_plane_cantilever(
        length=2, thickness=1, width=1, youngs_modulus=1, poisson_ratio=0.22, force=1,
        divisions=8, root="warping",
    )  # fmt: skip
    assert 2 * energy.total == pytest.approx(sheet.deflection, rel=1e-5)
    assert energy.shares["shear"] == pytest.approx(1 - 32 / sheet.deflection, rel=1e-4)


def test_a_quarter_ring_and_members_that_add():
    ring = strain_energy(
        length=sp.pi * R / 2,
        moment=F * R * sp.sin(x / R),
        EI=EI,
        torque=F * R * (1 - sp.cos(x / R)),
        GJ=GJ,
    )
    expected = F * R**3 * (sp.pi / (4 * EI) + (3 * sp.pi / 4 - 2) / GJ)
    assert sp.simplify(castigliano(ring, F) - expected) == 0
    rod = strain_energy(length=L, axial_force=F, EA=Q)
    assert sp.simplify(castigliano(ring + rod, F) - expected) == L * F / Q
    assert r"\text{torsion}" in ring._repr_latex_()


@pytest.mark.parametrize("size", [1e-9, 1e3])
def test_a_tapered_cantilever_in_units_at_any_scale(size):
    length, root, force = size * units.m, size**4 * units("N*m**2"), 2 * units.nN
    energy = strain_energy(
        length=length,
        moment=lambda x: force * (length - x),
        EI=lambda x: root * (1 - x / length / 2),
    )
    compliance = (2 * energy.total / force**2 * 12 * root / length**3).m_as("")
    assert compliance == pytest.approx(24 * np.log(2) - 12, rel=1e-10)


def test_the_same_taper_exactly():
    energy = strain_energy(length=L, moment=F * (L - x), EI=EI * (1 - x / (2 * L)))
    assert castigliano(energy, F) == (2 * sp.log(2) - 1) * F * L**3 / EI


def test_the_helical_spring_in_units():
    spring = HelicalSpring(
        wire_diameter=0.5 * units.mm,
        coil_diameter=4 * units.mm,
        turns=10,
        shear_modulus=80 * units.GPa,
    )
    assert spring.stiffness().m_as("N/m") == pytest.approx(976.6, abs=0.05)
    assert spring.stiffness(direct_shear=True).m_as("N/m") == pytest.approx(969.0, abs=0.05)
    assert spring.energy(units("1 N")).total.m_as("J") == pytest.approx(0.5 / 969.0, rel=1e-4)


def test_the_coil_is_a_twisted_and_sheared_wire():
    J, A = sp.pi * d**4 / 32, sp.pi * d**2 / 4
    wire = strain_energy(length=sp.pi * D * N, torque=F * D / 2, GJ=G * J, shear_force=F, GAs=G * A)
    assert wire == COIL.energy(F)
    assert sp.simplify(castigliano(wire, F) * COIL.stiffness(direct_shear=True)) == F
    assert sp.simplify(COIL.shear_stress(F) - (F * D / 2) * (d / 2) / J - F / A) == 0


def test_slip_torsion_energy_without_its_half_doubles_the_twist():
    twist = Q * L / GJ
    assert castigliano(strain_energy(length=L, torque=Q, GJ=GJ), Q) == twist
    assert castigliano(Q**2 * L / GJ, Q) == 2 * twist


def test_slip_the_printed_shear_correction_grows_as_the_wire_thins():
    correction = sp.simplify(COIL.stiffness(direct_shear=True) / COIL.stiffness())
    assert sp.simplify(correction - 1 / (1 + d**2 / (2 * D**2))) == 0
    assert sp.limit(correction, d, 0) == 1
    assert sp.limit(1 / (1 + D**2 / (4 * d**2)), d, 0) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: strain_energy(length=1, moment=1), "moment and EI together"),
        (lambda: strain_energy(length=1, moment=1, EI=lambda x: 0.5 - x), "EI must be greater"),
        (lambda: strain_energy(length=1, moment=1, EI=lambda x: x), "no finite value"),
        (lambda: strain_energy(length=L, moment=1, EI=x), "no finite value"),
        (
            lambda: strain_energy(length=units("1 m"), moment=lambda x: x, EI=units("1 N*m**2")),
            "moment must be in a unit",
        ),
        (lambda: strain_energy(length=L, moment=x, EI=sp.Symbol("x")), "its own symbol x"),
        (lambda: castigliano(F**2, sp.Symbol("F")), "does not depend on the symbol F"),
        (lambda: castigliano(2.0, F), "SymPy formula"),
        (
            lambda: HelicalSpring(wire_diameter=4, coil_diameter=1, turns=1, shear_modulus=1),
            "less than coil_diameter",
        ),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
