import warnings
from dataclasses import replace

import numpy as np
import pytest
import sympy as sp
from scipy.constants import epsilon_0, g
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from beamlib import (
    POLYSILICON,
    Circle,
    Material,
    PullInError,
    RangeWarning,
    Rectangle,
    TorsionMirror,
    units,
)
from beamlib.mechanics.bending.frame import Frame, JointLoad, Members, RigidBody

pytestmark = pytest.mark.filterwarnings("error")
ELECTRODES = [(0, 1), (0.3, 0.8), (0.95, 1)]


def make(µm):
    return TorsionMirror(
        material=POLYSILICON,
        hinge=Rectangle(width=1.5 * µm, thickness=2 * µm),
        hinge_length=40 * µm,
        plate_length=150 * µm,
        plate_width=200 * µm,
        plate_thickness=3 * µm,
        gap=10 * µm,
    )


MIRROR = make(1e-6)


def close(expected, rel=1e-9):
    return pytest.approx(expected, rel=rel, abs=0)


def load(mirror, tilt, power, sag=0):
    """At one volt, the force (power 0) or torque (power 1), summed over parallel-plate strips."""
    inner, outer = (edge * 100e-6 for edge in mirror.electrode)

    def strip(r):
        return epsilon_0 * 150e-6 * r**power / (2 * (10e-6 - sag - r * tilt) ** 2)

    return quad(strip, inner, outer, epsabs=0, epsrel=1e-12)[0]


def highest(voltage, up_to):
    return minimize_scalar(lambda tilt: -voltage(tilt), bounds=(0, up_to), options={"xatol": 1e-10})


def test_hinges_agree_with_the_frame_model():
    plate = RigidBody([(-75e-6, 0), (75e-6, 0)])
    anchors = [(-115e-6, 0), (115e-6, 0)]
    paths = [Members(path) for path in zip(anchors, plate.joints, strict=True)]
    frame = Frame(
        paths=paths, anchors=anchors, bodies=[plate], section=MIRROR.hinge, material=POLYSILICON
    )
    assert MIRROR.stiffness == close(frame.stiffness(plate)["rx"])
    assert MIRROR.vertical_stiffness == close(frame.stiffness(plate)["y"])
    weight, tilt = 2330 * 150e-6 * 200e-6 * 3e-6 * g, MIRROR.tilt(30)
    result = frame.solve(
        JointLoad(plate, force=(0, -weight), moment=(MIRROR.torque(30, tilt), 0, 0))
    )
    assert (MIRROR.sag(), tilt) == close(
        (-result.displacement(plate).y, result.displacement(plate).rx)
    )
    assert MIRROR.peak_shear(tilt) == close(MIRROR.hinge.peak_shear(result.members[0].torque))


@pytest.mark.parametrize("electrode", ELECTRODES)
def test_torque_agrees_with_quadrature_through_zero_tilt(electrode):
    mirror = replace(MIRROR, electrode=electrode)
    tilts = np.array([-0.1, -1e-9, 0, 1e-12, 1e-6, 3.1e-4, 3.2e-4, 0.01, 0.099])
    assert mirror.torque(-3, tilts) == close([9 * load(mirror, tilt, 1) for tilt in tilts], 1e-11)


@pytest.mark.parametrize("electrode", ELECTRODES)
def test_pull_in_is_the_highest_voltage_that_balances(electrode):
    mirror = replace(MIRROR, electrode=electrode)
    peak = highest(lambda tilt: (mirror.stiffness * tilt / load(mirror, tilt, 1)) ** 0.5, 0.09)
    assert mirror.pull_in_voltage == close(-peak.fun)
    assert mirror.pull_in_tilt == close(peak.x, 1e-6)
    tilts = np.array([0, 1e-12, 0.3, 0.99]) * mirror.pull_in_tilt
    assert mirror.tilt(-mirror.voltage(tilts)) == close(tilts)
    assert mirror.tilt(mirror.pull_in_voltage) == close(mirror.pull_in_tilt, 1e-6)
    with pytest.raises(PullInError, match=f"pulls in at {mirror.pull_in_voltage:.4g} V"):
        mirror.tilt(1.001 * mirror.pull_in_voltage)


def test_narrow_electrode_pulls_in_like_a_parallel_plate_at_a_third_of_the_gap():
    mirror = replace(MIRROR, electrode=(0.9999, 1))
    assert mirror.pull_in_tilt / mirror.landing_tilt == close(1 / 3, 1e-4)


def test_electrode_near_the_axis_lands_the_mirror_without_pull_in():
    mirror = replace(MIRROR, electrode=(0, 0.4), hinge_length=15e-6)
    landing = mirror.voltage(mirror.landing_tilt)
    assert mirror.tilt(landing) == close(0.1)
    with pytest.raises(PullInError, match="lands at"):
        mirror.tilt(1.01 * landing)
    with pytest.raises(ValueError, match="never pulls in"):
        _ = mirror.pull_in_voltage


@pytest.mark.parametrize(("hinge_length", "warns"), [(90e-6, False), (130e-6, True)])
def test_warns_when_sag_lowers_pull_in_by_about_five_per_cent(hinge_length, warns):
    mirror = replace(MIRROR, hinge_length=hinge_length)

    def voltage_with_sag(tilt):
        def squared(sag):
            return mirror.stiffness * tilt / load(mirror, tilt, 1, sag)

        def excess(sag):
            return squared(sag) * load(mirror, tilt, 0, sag) - mirror.vertical_stiffness * sag

        return squared(brentq(excess, 0, 2e-6, xtol=1e-15)) ** 0.5

    with warnings.catch_warnings(record=True, action="always") as caught:
        error = mirror.pull_in_voltage / -highest(voltage_with_sag, 0.06).fun - 1
    assert [(each.category, each.filename) for each in caught] == [(RangeWarning, __file__)] * warns
    assert (0.05 < error < 0.1) if warns else (0.02 < error < 0.05)


def test_quantities():
    mirror = make(units.um)
    assert mirror.tilt(0.03 * units.kV).m_as("rad") == close(MIRROR.tilt(30))
    assert mirror.voltage(1 * units.deg).m_as("V") == close(MIRROR.voltage(np.radians(1)))
    assert mirror.torque(3 * units.V).m_as("N*m") == close(MIRROR.torque(3))
    assert mirror.sag(1000 * units.standard_gravity).m_as("m") == close(1000 * MIRROR.sag())
    assert mirror.peak_shear(2 * units.deg).m_as("Pa") == close(MIRROR.peak_shear(np.radians(2)))


def test_symbols():
    E, d, L, a, b, t, gap, eps, V, theta = sp.symbols("E d L a b t g eps V theta", positive=True)
    mirror = TorsionMirror(
        material=Material(youngs_modulus=E, poisson_ratio=0),
        hinge=Circle(diameter=d),
        hinge_length=L,
        plate_length=b,
        plate_width=2 * a,
        plate_thickness=t,
        gap=gap,
        permittivity=eps,
    )
    assert mirror.stiffness == sp.pi * E * d**4 / (32 * L)
    assert float(mirror.torque(V) / (eps * b * a**2 * V**2 / gap**2)) == 1 / 4
    number = mirror.pull_in_voltage**2 * eps * b * a**3 / (mirror.stiffness * gap**3)
    assert float(number) == close(0.8275, 1e-4)
    for tilt in 0, 1e-4, 0.05:
        assert float(MIRROR.torque(V, theta).subs({V: 3, theta: tilt})) == close(
            MIRROR.torque(3, tilt)
        )


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: replace(MIRROR, gap=0), "gap must be greater than zero"),
        (lambda: replace(MIRROR, electrode=(20, 80)), "two rising fractions"),
        (lambda: replace(MIRROR, electrode=0.8), "must be a pair"),
        (lambda: replace(MIRROR, electrode=(0, 80 * units.um)), "electrode must be a pure number"),
        (lambda: MIRROR.voltage(2), "has landed.*radians"),
        (lambda: MIRROR.voltage(-0.01), "tilt must be zero or more"),
        (lambda: MIRROR.tilt(sp.Symbol("V")), "no formula"),
        (lambda: make(units.um).tilt(30), "voltage has no unit"),
    ],
)
def test_bad_input_names_its_cause(attempt, words):
    with pytest.raises((ValueError, TypeError), match=words):
        attempt()
