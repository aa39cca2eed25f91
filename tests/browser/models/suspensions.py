from browser.models import SQUARE, UM, Within, cantilever, folded_frame
from course.better_models import travelled_cross_stiffness

import beamlib as bl


def level_tip(M_0):
    tip = 100 * UM
    beam = cantilever(tip, bl.Force(tip, 1e-6), bl.Couple(tip, M_0), EI=2e-13).solve()
    slope = Within(beam.slope(tip), 1e-9, 1e-12)
    return {"Tip slope": slope, "Tip deflection": beam.deflection(tip)}


def two_springs(F, k_2):
    return {"In parallel": bl.in_parallel(1, k_2), "In series": bl.in_series(1, k_2)}


def crab_leg(shin):
    knee = 200 * UM
    supports = [bl.Guide(0), bl.Spring(knee, 1, 4 * 2e-13 / shin)]
    thigh = bl.Beam(length=knee, EI=2e-13, supports=supports, loads=[bl.Force(0, 1e-6)]).solve()
    travel = thigh.deflection(0) - thigh.deflection(knee)
    return {
        "The knee turns by": thigh.slope(knee) * 10 * UM / travel,
        "k_y of four legs": 4e-6 / travel,
    }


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


MODELS = {
    "Level the tip": level_tip,
    "Two springs, two ways": two_springs,
    "The crab leg's knee": crab_leg,
    "The folded flexure in motion": moving_flexure,
}
