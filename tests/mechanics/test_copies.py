"""Every model and result survives pickling, deep copying and ``dataclasses.replace``."""

import copy
import dataclasses
import pickle
from dataclasses import replace
from operator import attrgetter, methodcaller

import numpy as np
import pytest
import sympy as sp

import beamlib as bl
from beamlib import Beam, Clamp, Couple, Distributed, Force, Frame, JointLoad, Pin, Spring, units

L, F, x, eta = sp.symbols("L F x eta")
um, uN = units("um"), units("uN")
POLY, SQUARE = bl.POLYSILICON, bl.Rectangle(width=2e-6, thickness=2e-6)
LAYER, TIP = bl.Layer(material=POLY, thickness=2e-6), (1e-4, 0)
BODY = bl.RigidBody([TIP], centre=(1.2e-4, 0))
MEMBER = {"length": 1e-4, "section": SQUARE, "material": POLY}
SHEET = {"width": 1, "youngs_modulus": 1e3, "poisson_ratio": 0.2, "force": 1, "divisions": 1}


def beam(length=2.0, force=3.0):
    loads = [Force(length / 2, force), Distributed(0, length, force / length)]
    return Beam(length=length, EI=force * length**2, supports=[Clamp(0), Pin(length)], loads=loads)


def frame(**changes):
    parts = {"paths": [[(0, 0), TIP]], "anchors": [(0, 0)], "bodies": [BODY]}
    return Frame(**parts | changes, section=SQUARE, material=POLY)


def fit():
    along = np.linspace(0, 2e-4, 21)
    height = 26 * along**2 + 1e-9 * (-1) ** np.arange(21)
    return bl.fit_gradient(along * units.m, height * units.m, material=POLY, modulus="biaxial")


def gripper():
    sizes = {"flexure_length": 9, "flexure_thickness": 1, "flexure_spacing": 5, "arm_length": 14}
    return bl.solve_gripper(**sizes, gap=2, **SHEET)


def mirror():
    plate = {"plate_length": 2e-4, "plate_width": 2e-4, "plate_thickness": 2e-6}
    return bl.TorsionMirror(material=POLY, hinge=SQUARE, hinge_length=6e-5, gap=1e-5, **plate)


def curl(stress):
    return bl.solve_curl(LAYER, modulus="plate", stress=stress)


ask, get = methodcaller, attrgetter
# How to make each, and a question that makes it use, and so cache, its inner parts.
CASES = {
    "beam": (lambda: beam(L, F), lambda each: each.solve().reactions),
    "result": (lambda: beam().solve(), ask("peak", "deflection")),
    "result with units": (lambda: beam(2 * um, 3 * uN).solve(), ask("deflection", um)),
    "symbolic result": (lambda: beam(L, F).solve(), lambda r: (r.deflection(x), r.reactions)),
    "reaction": (lambda: beam(L, F).solve().reactions[0], get("force")),
    "frame": (frame, lambda each: each.stiffness(BODY)["y"]),
    "strained frame": (
        lambda: frame(anchors=[(0, 0), TIP], residual_strain=-1e-5),
        ask("buckling_factor"),
    ),
    "frame result": (
        lambda: frame().solve(JointLoad(BODY, force=(0, 1e-6))),
        lambda r: (r.displacement(BODY), r.peak_stress),
    ),
    "matrix": (lambda: frame().compliance(TIP), lambda m: (m["y"], m.array.flags.writeable)),
    "ritz": (lambda: bl.rayleigh_ritz(beam(), [x**2 * (2 - x)], taper=3 - x), ask("slope", 1)),
    "ritz from a function": (
        lambda: bl.rayleigh_ritz(beam(), [lambda s: s**2 * (2 - s)]),
        ask("frequency", mass_per_length=1),
    ),
    "symbolic ritz": (lambda: bl.rayleigh_ritz(beam(L, F), [x**2 * (L - x)]), ask("slope", x)),
    "energy": (lambda: bl.strain_energy(length=L, moment=F * x, EI=1), get("total")),
    "curl": (lambda: curl(1e6), ask("stress", 5e-7, released=False)),
    "curl from a formula": (lambda: curl(1e24 * eta**3), ask("stress", 5e-7)),
    "curl from a function": (lambda: curl(np.sin), ask("stress", 5e-7)),
    "fit": (fit, ask("interval")),
    "elastica": (lambda: bl.elastica(1), lambda each: each.shape(3)[1].tolist()),
    "stretched": (lambda: bl.stretched_beam(length=99, EI=1, EA=9, deflection=1), get("force")),
    "sheet": (
        lambda: bl.solve_plane_cantilever(length=4, thickness=1, **SHEET),
        lambda each: each.stress(1, 0.2).sigma_x,
    ),
    "gripper": (gripper, get("closing")),
    "mirror": (mirror, get("pull_in_voltage")),
    "bar": (lambda: bl.TorsionBar(**MEMBER), get("stiffness")),
    "guided": (lambda: bl.GuidedBeams(**MEMBER), get("stiffness")),
    "folded": (lambda: bl.FoldedFlexure(**MEMBER), get("stiffness")),
    "contact": (
        lambda: bl.ContactSpring(length=L, width=1, thickness=1, material=POLY),
        get("stiffness"),
    ),
    "helix": (
        lambda: bl.HelicalSpring(wire_diameter=1, coil_diameter=8, turns=5, shear_modulus=1),
        ask("stiffness"),
    ),
    "stack": (lambda: bl.Stack(width=1e-6, layers=[LAYER, LAYER]), get("bending_stiffness")),
    "trapezoid": (
        lambda: bl.Trapezoid(top_width=2, bottom_width=3, thickness=1),
        get("torsion_constant"),
    ),
    "symbolic section": (lambda: bl.Rectangle(width=L, thickness=1), get("torsion_constant")),
    "crystal": (lambda: bl.SILICON_110, get("biaxial_modulus")),
}


@pytest.mark.parametrize("name", CASES)
def test_a_copy_of_what_has_been_used_gives_the_same_answer(name):
    make, question = CASES[name]
    original = make()
    answer = question(original)
    copies = [pickle.loads(pickle.dumps(original)), copy.deepcopy(original)]
    copies += [replace(original)] if dataclasses.is_dataclass(original) else []
    assert [question(each) for each in copies] == [answer] * len(copies)


def test_replace_keeps_a_uniform_load_uniform_and_a_ramp_a_ramp():
    uniform, ramp = Distributed(0, 1, -1), Distributed(0, 1, -1, -1)
    assert uniform == ramp and hash(uniform) == hash(ramp) and uniform.q1 == -1
    for load in (uniform, copy.deepcopy(uniform), replace(uniform, end=1), replace(ramp, q1=None)):
        assert replace(load, q0=-2) == Distributed(0, 1, -2, -2)
    assert replace(ramp, q0=-2) == replace(uniform, q0=-2, q1=-1) == Distributed(0, 1, -2, -1)
    assert repr(replace(uniform, q1=3)) == "Distributed(start=0, end=1, q0=-1, q1=3)"
    with pytest.raises(dataclasses.FrozenInstanceError):
        uniform.q0 = 4


def test_a_spring_may_resist_rotation_alone():
    supports = [Pin(0), Spring(0, k_rotation=5)]
    result = Beam(length=2, EI=1, supports=supports, loads=[Force(2, 3)]).solve()
    assert result.slope(0) == pytest.approx(3 * 2 / 5)
    assert Spring(0, k_rotation=5) == Spring(0, 0, 5) and Spring(0, 5).k_rotation == 0
    with pytest.raises(TypeError, match="needs k, k_rotation or both"):
        Spring(0)


@pytest.mark.parametrize(
    ("mistake", "cure"),
    [
        (lambda: frame().solve(Distributed(0, 1, -1)), "loaded only at its joints"),
        (lambda: frame().buckling_factor([Distributed(0, 1, -1)]), "loaded only at its joints"),
        (lambda: frame().solve(Force(TIP, 1)), r"JointLoad\(at, force="),
        (lambda: frame().solve(Couple(TIP, 1)), r"JointLoad\(at, moment="),
        (lambda: frame(anchors=[Clamp((0, 0))]), "Clamp belongs to a Beam.*Anchor"),
        (lambda: frame(anchors=Pin(0)), "Pin belongs to a Beam"),
        (lambda: replace(beam(), loads=[JointLoad(TIP)]), "Force, Couple.*belongs to a Frame"),
        (lambda: replace(beam(), supports=[bl.Anchor(TIP)]), "Clamp, Pin.*belongs to a Frame"),
    ],
)
def test_a_part_of_the_other_model_is_told_what_to_use(mistake, cure):
    with pytest.raises(TypeError, match=cure):
        mistake()
