from browser.models import POLY, SQUARE, UM, cantilever

import beamlib as bl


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


def cut_beam(x, F):
    bent = cantilever(100 * UM, bl.Force(100 * UM, F), EI=1e-13).solve()
    return {
        "Lever arm L − x": 100 * UM - x,
        "Shear force V": bent.shear(x),
        "Bending moment M": bent.moment(x),
    }


MODELS = {"Cut the beam": cut_beam, "Loads on a cantilever": loaded_cantilever}
