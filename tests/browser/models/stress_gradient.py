import numpy as np
from browser.models import POLY, UM

import beamlib as bl

BASE = bl.Layer(material=bl.POLYSILICON, thickness=2 * UM)


def released_film(freed, sigma_r, Gamma, t, L):
    film = bl.Layer(material=POLY, thickness=t)
    curl = bl.solve_curl(film, modulus="biaxial", stress=sigma_r, stress_gradient=Gamma)
    held, free = (curl.stress(t / 2, released=released) for released in (False, True))
    return {
        "Curvature κ": freed * curl.curvature,
        "Tip lift": freed * curl.tip_lift(L),
        "Change of length": freed * curl.strain * L,
        "Stress on top": (1 - freed) * held + freed * free,
    }


def mean_and_gradient(on_top, below):
    gradient, mean = np.polyfit([-1, 1], [below, on_top], 1)
    return {"Mean stress σ_r": round(mean), "Gradient Γ": round(gradient) / UM}


def bimetal(warmer, metal):
    layers = [BASE, bl.Layer(material=bl.ALUMINIUM, thickness=metal)]
    curl, one = (
        bl.solve_curl(layers, modulus="uniaxial", temperature_change=by) for by in (warmer, 1)
    )
    return {
        "Curvature κ": curl.curvature,
        "Tip lift": curl.tip_lift(200 * UM),
        "For each kelvin": one.tip_lift(200 * UM),
    }


def balanced_film(sigma_c, t_c):
    layers = [BASE, bl.Layer(material=bl.POLYSILICON, thickness=t_c)]
    curl = bl.solve_curl(layers, modulus="biaxial", stress=[0, sigma_c], stress_gradient=[1e13, 0])
    return {"Tip lift": curl.tip_lift(200 * UM)}


MODELS = {
    "Mean and gradient": mean_and_gradient,
    "Release a film": released_film,
    "A bimetal thermometer": bimetal,
    "Balance the film": balanced_film,
}
