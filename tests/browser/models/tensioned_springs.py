import numpy as np
from browser.models import POLY, SQUARE, UM, Within

import beamlib as bl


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


def cooled_film(warmer, film):
    free, anchored = (100 * UM * (1 + a * warmer) for a in ((23e-6, 0.5e-6)[int(film)], 2.6e-6))
    strain = anchored / free - 1
    return {
        "Residual strain": Within(strain, 3e-3),
        "Stress in the bridge": Within(70e9 * strain, 3e-3),
        "The cantilever's tip moves": free - anchored,
    }


def bent_slice(bent, S):
    net = 2 * S * np.sin(bent * 10 * UM)
    return {
        "Net upward force": Within(net, 1e-4),
        "For each unit of length": Within(net / (20 * UM), 1e-4),
    }


def straight_against_folded(eps):
    design = {"length": 200 * UM, "section": SQUARE, "material": POLY, "residual_strain": eps}

    def stiffness(kind):
        frame = kind(**design, shuttle_size=(80 * UM, 120 * UM)).frame()
        try:
            return Within(frame.stiffness((0, 0))["y"], 1e-3)
        except bl.BucklingError:
            return None

    return {"Straight": stiffness(bl.GuidedBeams), "Folded": stiffness(bl.FoldedFlexure)}


MODELS = {
    "Cool a film": cooled_film,
    "Pull on a bent slice": bent_slice,
    "From buckling to string": buckling_to_string,
    "Straight against folded": straight_against_folded,
}
