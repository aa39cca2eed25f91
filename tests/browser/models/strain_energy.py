from browser.models import POLY, TABLE, Within

import beamlib as bl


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


MODELS = {
    "Energy shares in a bent arm": bent_arm,
    "A helical spring, 20 mm long when free": helical_spring,
}
