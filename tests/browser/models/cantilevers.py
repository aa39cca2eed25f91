from browser.models import POLY, SQUARE, UM, cantilever

import beamlib as bl


def loaded_cantilever(F, M_0, q, zoom):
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


def lifted_arm(r):
    L = 100 * UM
    unit = cantilever(L, bl.Force(L, 1), bl.Couple(L, r), section=SQUARE, material=POLY).solve()
    force = UM / (unit.deflection(L) + r * unit.slope(L))
    return {
        "Force F": force,
        "Tip slope": force * unit.slope(L),
        "M at mid-span": force * unit.moment(L / 2),
    }


def shrunk_beam(size):
    section = bl.Rectangle(width=size / 50, thickness=size / 500)
    weight = bl.Distributed(0, size, -2330 * 9.81 * section.area)
    bent = cantilever(size, weight, section=section, material=POLY).solve()
    return {
        "Thickness t": section.thickness,
        "Sag ÷ length": -bent.deflection(size) / size,
        "Stress at the root": -bent.moment(0) * section.thickness / 2 / section.second_moment,
    }


MODELS = {
    "Cut the beam": cut_beam,
    "Slide the force along an arm": lifted_arm,
    "Loads on a cantilever": loaded_cantilever,
    "Shrink the beam": shrunk_beam,
}
