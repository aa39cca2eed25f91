from browser.models import POLY, UM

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


MODELS = {"From buckling to string": buckling_to_string}
