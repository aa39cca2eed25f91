from browser.models import POLY

import beamlib as bl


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


MODELS = {"Release a film": released_film}
