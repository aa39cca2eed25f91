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


def rolled_up(tip_turn):
    angles = tip_turn * (np.arange(10_000) + 0.5) / 10_000
    linear = cantilever(1, bl.Couple(1, tip_turn), EI=1).solve()
    return {
        "Parabola's δ/L": linear.deflection(1),
        "Circle's δ/L": np.sin(angles).mean(),
        "Shortening Δ/L": 1 - np.cos(angles).mean(),
    }


def sliding_or_held(held, delta):
    L, EI, EA = 300 * UM, 2e-12, 6
    supports = [bl.Clamp(0), bl.Clamp(L)]
    bent = bl.Beam(length=L, EI=EI, supports=supports, loads=[bl.Force(L / 2, 1e-9)]).solve()
    scale, x = delta / bent.deflection(L / 2), np.linspace(0, L, 2001)
    slide = np.trapezoid((scale * bent.slope(x)) ** 2 / 2, x)
    if not held:
        return {"The end slides by": slide, "Tension S": 0, "Force F": 1e-9 * scale}
    exact = bl.stretched_beam(length=L, EI=EI, EA=EA, deflection=delta)
    return {
        "The end slides by": 0,
        "Tension S": EA * slide / L,
        "Force F": Within(exact.force, 0.035),  # the page shows the cubic estimate
    }


def between_layers(cut):
    """By Jourawski's formula, from the area above the cut and the height of its centroid."""
    V, w, t = 80e-6, 2 * UM, 4 * UM
    section = bl.Rectangle(width=w, thickness=t)
    first_moment = w * (t / 2 - cut) * (t / 2 + cut) / 2
    return {
        "Shear stress τ": Within(V * first_moment / (section.second_moment * w), 1e-9, amount=1e-3),
        "Mean, V/A": V / section.area,
    }


MODELS = {
    "Roll up a cantilever": rolled_up,
    "Let it slide, or hold it": sliding_or_held,
    "Cut between the layers": between_layers,
    "Linear beside exact: a cantilever": large_deflection,
    "Linear beside exact: a bridge": stretched_bridge,
}
