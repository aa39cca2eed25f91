import numpy as np
from browser.models import POLY, TABLE, UM, Within, cantilever

import beamlib as bl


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


MODELS = {
    "Linear beside exact: a cantilever": large_deflection,
    "Linear beside exact: a bridge": stretched_bridge,
}
