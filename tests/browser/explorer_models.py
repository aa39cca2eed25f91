"""What each explorer in the book should read, worked out by the library and not by its page.

A model takes the sliders' values in SI, and gives each read-out in SI, or None for a dash.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
import sympy as sp
from course.better_models import travelled_cross_stiffness

import beamlib as bl

UM = 1e-6
TABLE = 3e-4  # the error of a straight line between two rows of a page's table
POLY = bl.Material(youngs_modulus=150e9, poisson_ratio=0.22)
SQUARE = bl.Rectangle(width=2 * UM, thickness=2 * UM)


@dataclass(frozen=True)
class Within:
    """A value that the page only approximates, and by what fraction and amount it may miss."""

    value: float
    fraction: float
    amount: float = 0


def cantilever(length, *loads, **stiffness):
    return bl.Beam(length=length, supports=[bl.Clamp(0)], loads=loads, **stiffness)


def eraser(M, t, w, E):
    section, rubber = bl.Rectangle(width=w, thickness=t), bl.Material(youngs_modulus=E)
    metre = cantilever(1, bl.Couple(1, M), section=section, material=rubber).solve()
    stack = bl.Stack(width=w, layers=[bl.Layer(material=rubber, thickness=t)])
    [(_, top)] = stack.layer_stresses(M)
    return {
        "Second moment I": section.second_moment,
        "Curvature κ": metre.slope(1),
        "Strain on top": top / E,
        "Stress on top": top,
    }


def loaded_cantilever(F, M_0, q):
    L = 100 * UM
    loads = bl.Force(L, F), bl.Couple(L, M_0), bl.Distributed(0, L, q)
    bent = cantilever(L, *loads, section=SQUARE, material=POLY).solve()
    return {
        "Tip deflection": bent.deflection(L),
        "Tip slope": bent.slope(L),
        "V at the clamp": bent.shear(0),
        "M at the clamp": bent.moment(0),
    }


def section_shape(shape, t, share, taper):
    area, moment = 400e-6, 100
    flange, base = t / 8, 2 * area / (t * (1 + taper))
    width, web = share * area / (2 * flange), (1 - share) * area / (t - 2 * flange)
    rectangle = bl.Rectangle(width=area / t, thickness=t)
    flanges = {"width": width, "flange_thickness": flange, "web_width": web}
    section = [
        rectangle if np.isclose(width, web) else bl.IBeam(thickness=t, **flanges),
        rectangle,
        bl.Trapezoid(top_width=taper * base, bottom_width=base, thickness=t),
        bl.Tube(outer_diameter=t, inner_diameter=np.sqrt(t**2 - 4 * area / np.pi)),
    ][int(shape)]
    assert np.isclose(section.area / area, 1)
    square = bl.Rectangle(width=area**0.5, thickness=area**0.5)
    return {
        "Second moment I": section.second_moment,
        "I ÷ I_square": section.second_moment / square.second_moment,
        "Centroid height c": section.centroid,
        "Peak stress": moment * max(map(abs, section.extreme_fibres)) / section.second_moment,
    }


def layer_stack(slides, t_2, E_2):
    L, moment = 200 * UM, -200e-12
    base = bl.Layer(material=POLY, thickness=2 * UM)
    coat = bl.Layer(material=bl.Material(youngs_modulus=E_2), thickness=t_2)
    groups = [[base], [coat]] if slides else [[base, coat]]
    parts = [bl.Stack(width=20 * UM, layers=layers) for layers in groups]
    EI = sum(part.bending_stiffness for part in parts)
    stresses = [part.layer_stresses(moment * part.bending_stiffness / EI) for part in parts]
    return {
        "Stiffness k": 1 / cantilever(L, bl.Force(L, 1), EI=EI).solve().deflection(L),
        "Added stiffness": EI / bl.Stack(width=20 * UM, layers=[base]).bending_stiffness - 1,
        "Stress on top": stresses[-1][-1][1],
        "Stress underneath": stresses[0][0][0],
    }


def design_window(metal, L, t, w, delta, Delta_delta, Delta_t):
    alloy = [bl.BERYLLIUM_COPPER, bl.PHOSPHOR_BRONZE, bl.BRASS][int(metal)]
    strength = alloy.strength.m_as("Pa")
    alloy = bl.Material(youngs_modulus=alloy.youngs_modulus.m_as("Pa"), strength=strength)
    thin, nominal, thick = (
        bl.ContactSpring(length=L, width=w, thickness=t + error, material=alloy)
        for error in (-Delta_t, 0, Delta_t)
    )
    return {
        "Spring rate": nominal.stiffness,
        "Least force": Within(thin.elastic_plastic_force(delta - Delta_delta), TABLE),
        "Most force": Within(thick.elastic_plastic_force(delta + Delta_delta), TABLE),
        "Highest stress": min(thick.peak_stress(delta + Delta_delta), strength),
        "Allowed stress": strength / 1.5,
    }


def folded_frame(length, beam, truss, reach, pitch, **film):
    flexure = bl.FoldedFlexure(
        length=length, section=beam, material=POLY, shuttle_size=(2 * reach, 3 * pitch), **film
    )
    return flexure.frame(truss=bl.Rectangle(width=beam.width, thickness=truss))


def moving_flexure(delta, F_x, L, t_t):
    k = folded_frame(L, SQUARE, t_t, reach=40 * UM, pitch=40 * UM).stiffness((0, 0))
    stretch = 3e-3  # the page's k_y leaves out the stretching of the members
    travelled = travelled_cross_stiffness(delta / UM, L / UM, t_t / UM)
    sliding = 0.02  # its sliding spring is for rigid trusses and small slopes
    return {
        "k_y": Within(k["y"], stretch),
        "k_x at rest": k["x"],
        "k_x at this travel": Within(travelled, sliding),
        "k_x / k_y": Within(travelled / k["y"], sliding),
        "Force along y": Within(k["y"] * delta, stretch),
        "Movement along x": Within(F_x / travelled, sliding),
    }


def large_deflection(kind, **slider):
    load = slider["lambda"]
    tip_load = bl.Couple(1, load) if kind else bl.Force(1, load)
    linear = cantilever(1, tip_load, EI=1).solve().deflection(1)
    if kind:  # a couple bends it into an arc of a circle
        rise, shortening = (1 - np.cos(load)) / load, 1 - np.sin(load) / load
    else:
        bent = bl.elastica(load)
        rise, shortening = bent.tip_deflection, bent.tip_shortening
    return {
        "Linear δ/L": linear,
        "Exact δ/L": rise,
        "Shortening Δ/L": shortening,
        "Error": linear / rise - 1,
    }


def stretched_bridge(F, t):
    L, film = 300 * UM, bl.Stack(width=20 * UM, layers=[bl.Layer(material=POLY, thickness=t)])
    beam = {"length": L, "EI": film.bending_stiffness}
    bridge = bl.Beam(**beam, supports=[bl.Clamp(0), bl.Clamp(L)], loads=[bl.Force(L / 2, F)])
    linear = bridge.solve().deflection(L / 2)
    exact = bl.stretched_beam(**beam, EA=film.axial_stiffness, force=F)
    return {
        "Linear δ": linear,
        "Exact δ": Within(exact.deflection, TABLE),
        "Tension S": Within(exact.axial_force, TABLE),
        "Error": Within(linear / exact.deflection - 1, TABLE, amount=1e-7),
    }


def twisted_bar(is_round, varphi, aspect, L):
    area = 16 * UM**2
    rectangle = bl.Rectangle(width=np.sqrt(area * aspect), thickness=np.sqrt(area / aspect))
    section = bl.Circle(diameter=np.sqrt(4 * area / np.pi)) if is_round else rectangle
    bar = bl.TorsionBar(length=L, section=section, material=POLY)
    return {
        "Torsion constant": section.torsion_constant,
        "Stiffness": bar.stiffness,
        "Torque": bar.stiffness * varphi,
        "Peak shear": bar.peak_shear(twist=varphi),
    }


def tilting_mirror(V, h, L):
    plate = {"plate_length": 200 * UM, "plate_width": 200 * UM, "plate_thickness": 2 * UM}
    mirror = bl.TorsionMirror(material=POLY, hinge=SQUARE, hinge_length=L, gap=h, **plate)
    tilt = mirror.tilt(V) if mirror.pull_in_voltage > V else mirror.landing_tilt
    return {
        "Tilt": Within(tilt, TABLE),
        "Hinge shear": Within(mirror.peak_shear(tilt), TABLE),
        "Pull-in voltage": mirror.pull_in_voltage,
        "Pull-in tilt": mirror.pull_in_tilt,
    }


def stress_element(sigma_x, sigma_y, tau_xy, theta):
    stress = bl.PlaneStress(sigma_x=sigma_x, sigma_y=sigma_y, tau_xy=tau_xy)
    turned = stress.rotated(theta)
    return {
        "σ on face x′": turned.sigma_x,
        "σ on face y′": turned.sigma_y,
        "τ on both": turned.tau_xy,
        "Principal σ_1": stress.principal[0],
        "Principal σ_2": stress.principal[1],
        "Direction of σ_1": stress.principal_angle if stress.max_shear else None,
    }


def bent_arm(a, b, w, t):
    section, E, G = bl.Rectangle(width=w, thickness=t), POLY.youngs_modulus, POLY.shear_modulus
    GAs = bl.shear_stiffness(length=1, section=section, material=POLY, coefficient=5 / 6)
    both = {"EI": E * section.second_moment, "shear_force": 1, "GAs": GAs}
    twist = {"torque": b, "GJ": G * section.torsion_constant}
    energy = bl.strain_energy(length=a, moment=lambda x: a - x, **twist, **both)
    if b:
        energy += bl.strain_energy(length=b, moment=lambda x: b - x, **both)
    shares = {kind: energy.shares[kind.lower()] for kind in ("Bending", "Torsion", "Shear")}
    found = {"Stiffness": 1 / (2 * energy.total), **shares}
    return {label: Within(value, TABLE) for label, value in found.items()}


def helical_spring(delta, d, D, N):
    spring = bl.HelicalSpring(wire_diameter=d, coil_diameter=D, turns=N, shear_modulus=80e9)
    force, unit_energy = spring.stiffness() * delta, spring.energy(1)
    return {
        "Stiffness": spring.stiffness(),
        "Force": force,
        "Energy": spring.energy(force).torsion,
        "Stress from torque": bl.Circle(diameter=d).peak_shear(force * D / 2),
        "Direct shear ÷ torsion energy": unit_energy.shear / unit_energy.torsion,
    }


@cache
def least_potential(L, EI, F):
    """With eight trial functions, Rayleigh-Ritz is exact to far more digits than are shown."""
    s = sp.Symbol("x") / L
    trials = [s**power for power in range(2, 10)]
    return bl.rayleigh_ritz(cantilever(L, bl.Force(L, F), EI=EI), trials, taper=1 - s / 2).potential


def lowest_energy(a_1, a_2):
    L, EI, F = 100 * UM, 2e-12, 5.2e-6

    def rigidity(x):
        return EI * (1 - x / (2 * L))

    def moment(x):
        return rigidity(x) * (2 * a_1 + 6 * a_2 * x / L) / L**2

    stored = bl.strain_energy(length=L, moment=moment, EI=rigidity).total
    potential = stored - F * (a_1 + a_2)
    return {
        "Tip deflection": a_1 + a_2,
        "Strain energy U": stored,
        "Potential Π": potential,
        "Above the true minimum": potential - least_potential(L, EI, F),
    }


def buckling_to_string(S, t):
    L, section = 200 * UM, bl.Rectangle(width=2 * UM, thickness=t)
    beam = {"length": L, "EI": POLY.youngs_modulus * section.second_moment}
    try:
        k = bl.guided_stiffness(**beam, axial_force=S)
    except bl.BucklingError:
        k = None
    beams = bl.GuidedBeams(length=L, section=section, material=POLY, residual_strain=1e-6)
    return {
        "Load number λ": S * L**2 / beam["EI"],
        "Stiffness k": k,
        "k/k_0": k and k / bl.guided_stiffness(**beam),
        "Buckles at": -beams.axial_force * beams.buckling_strain / beams.residual_strain,
    }


def released_film(freed, sigma_r, Gamma, t, L):
    film = bl.Layer(material=POLY, thickness=t)
    curl = bl.solve_curl(film, modulus="biaxial", stress=sigma_r, stress_gradient=Gamma)
    held, free = (curl.stress(t / 2, released=released) for released in (False, True))
    return {
        "Curvature κ": freed * curl.curvature,
        "Tip lift": freed * curl.tip_lift(L),
        "Change of length": freed * curl.strain * L,
        "Stress on top": (1 - freed) * held + freed * free,
    }


def six_limits(L, t, t_t, p):
    beam, reach, strain = bl.Rectangle(width=3 * UM, thickness=t), 150 * UM, -4e-4
    couple, stops = 2e-9 * 50 * 9.81 * 5 * UM, 20 * UM
    k = folded_frame(L, beam, t_t, reach, p).stiffness((0, 0))
    # The page takes the trusses as rigid for roll and stress, and buckles only along y.
    rigid = bl.FoldedFlexure(length=L, section=beam, material=POLY, shuttle_size=(2 * reach, 3 * p))
    thrown = rigid.frame().solve(bl.JointLoad((0, 0), force=(0, rigid.stiffness * stops)))
    # It also counts only the misfit along x. A long shuttle isolates that, and a slight strain
    # keeps the frame linear.
    long, slight = 100 * reach, 1e-6
    strained = folded_frame(L, beam, t_t, long, p, residual_strain=slight * strain).solve()
    force = abs(strained.member((long + L / 2, p / 2)).axial) * reach / (long * slight)
    critical = np.pi**2 * POLY.youngs_modulus * beam.second_moment / L**2
    film = bl.Layer(material=POLY, thickness=beam.width)
    curl = bl.solve_curl(film, modulus="biaxial", stress_gradient=-5e6 / UM)
    hand = 6e-3  # its k_y leaves out stretching, and its J is Roark's fit
    return {
        "k_y": Within(k["y"], hand),
        "Cross-axis": Within(k["y"] / k["x"], hand),
        "Roll": Within(couple / rigid.frame().stiffness((0, 0))["rx"], hand),
        "Stress": thrown.peak_stress,
        "Buckling factor": Within(critical / force, hand),
        "Droop": -curl.tip_lift(L),
    }


MODELS = {
    "01_pure_bending": {"Bend the grid": eraser},
    "02_cantilevers": {"Loads on a cantilever": loaded_cantilever},
    "03_cross_sections": {"The shape of a section": section_shape, "A layer stack": layer_stack},
    "04_contact_springs": {"The design window": design_window},
    "05_suspensions": {"The folded flexure in motion": moving_flexure},
    "06_limits_of_linear_theory": {
        "Linear beside exact: a cantilever": large_deflection,
        "Linear beside exact: a bridge": stretched_bridge,
    },
    "07_torsion": {"Twist a bar": twisted_bar},
    "08_torsion_in_devices": {"A tilting mirror": tilting_mirror},
    "09_plane_stress": {"Rotate a stress element": stress_element},
    "10_strain_energy": {
        "Energy shares in a bent arm": bent_arm,
        "A helical spring, 20 mm long when free": helical_spring,
    },
    "11_virtual_work": {"Find the lowest energy": lowest_energy},
    "12_tensioned_springs": {"From buckling to string": buckling_to_string},
    "13_stress_gradient": {"Release a film": released_film},
    "14_design_project": {"Six limits at once": six_limits},
}
