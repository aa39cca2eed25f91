from functools import cache

import numpy as np
import sympy as sp
from browser.models import UM, Within, cantilever

import beamlib as bl


def nudged_beam(v_mid, v_tip, wrong):
    """The work absorbed is the first-order change in strain energy."""
    L, EI, F = 100 * UM, 2e-13, 1.2e-6
    cubic, square = np.linalg.solve([[1 / 8, 1 / 4], [1, 1]], [v_mid, v_tip])
    tip = cantilever(L, bl.Force(L, F), EI=EI).solve().deflection(L)

    def stored(size):
        def moment(x):
            resting = 2 * EI * tip / L**2 if wrong else F * (L - x)
            return resting + size * EI * (2 * square + 6 * cubic * x / L) / L**2

        return bl.strain_energy(length=L, moment=moment, EI=EI).total

    absorbed = Within((stored(1) - stored(-1)) / 2, 0, 1e-20)
    return {"Work of the force": F * v_tip, "Work absorbed by the beam": absorbed}


def lowered_weight(delta, F):
    """The potential is the work of the hand that holds the weight."""
    path = np.linspace(0, delta, 11)
    return {
        "Spring's force kδ": delta,
        "Strain energy U": np.trapezoid(path, path),
        "Potential Π": Within(np.trapezoid(path - F, path), 0, 1e-24),
    }


def ringing_beam(phase, swing):
    L, mass, x = 100 * UM, 9.32e-8, sp.Symbol("x")
    beam = cantilever(L, bl.Force(L, 1e-6), EI=2e-12)
    omega = 2 * np.pi * bl.rayleigh_ritz(beam, [x**2 * (3 * L - x)]).frequency(mass_per_length=mass)
    bent, along = beam.solve(), np.linspace(0, L, 2001)
    size = swing / bent.deflection(L)
    strain = np.trapezoid((size * np.cos(phase) * bent.moment(along)) ** 2, along) / 4e-12
    speed = omega * size * np.sin(phase) * bent.deflection(along)
    kinetic = np.trapezoid(mass * speed**2 / 2, along)
    found = {"Strain energy": strain, "Kinetic energy": kinetic, "Total": strain + kinetic}
    return {label: Within(value, 1e-5, 1e-24) for label, value in found.items()}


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
        "Above the least Π": potential - least_potential(L, EI, F),
    }


MODELS = {
    "Nudge the beam": nudged_beam,
    "Lower a weight": lowered_weight,
    "Find the lowest energy": lowest_energy,
    "Let it ring": ringing_beam,
}
