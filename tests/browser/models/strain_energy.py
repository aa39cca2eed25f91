import numpy as np
from browser.models import POLY, TABLE, UM, Within, cantilever

import beamlib as bl


def pulled_spring(delta, k):
    path = np.linspace(0, delta, 11)
    work = np.trapezoid(k * path, path)
    return {"Force F": k * delta, "F × δ": 2 * work, "Work done": work}


def swapped_order(stage, order):
    """Each force's work is summed along the path, which is straight between these stages."""
    places, forces, moved = np.array([50, 100]) * UM, [], []
    for now in (0, min(stage, 1), stage):
        shares = np.clip([now, now - 1] if order == 1 else [now - 1, now], 0, 1)
        forces.append(shares * [4e-6, 1e-6])
        bent = cantilever(places[1], *map(bl.Force, places, forces[-1]), EI=2e-13).solve()
        moved.append(bent.deflection(places))
    first, second = np.trapezoid(forces, moved, axis=0)
    return {"Work of F_1": first, "Work of F_2": second, "Total": first + second}


def dummy_load(Q, x):
    L, F = 100 * UM, 1e-6
    bent = cantilever(L, bl.Force(L, F), bl.Force(min(x, L), Q), EI=2e-13).solve()
    there = bent.deflection(min(x, L))
    return {
        "Energy U": Within((F * bent.deflection(L) + Q * there) / 2, 0, 1e-24),
        "Slope ∂U/∂Q": Within(there, 0, 1e-18),
        "Deflection at Q": Within(there, 0, 1e-18),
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


MODELS = {
    "Pull a spring": pulled_spring,
    "Swap the order of loading": swapped_order,
    "Add a dummy load": dummy_load,
    "Energy shares in a bent arm": bent_arm,
    "A helical spring, 20 mm long when free": helical_spring,
}
