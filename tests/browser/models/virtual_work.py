from functools import cache

import sympy as sp
from browser.models import UM, cantilever

import beamlib as bl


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


MODELS = {"Find the lowest energy": lowest_energy}
