import numpy as np
from browser.models import TABLE, Within

import beamlib as bl


def finger(alloy, thickness):
    constants = {name: getattr(alloy, name).m_as("Pa") for name in ("youngs_modulus", "strength")}
    material = bl.Material(**constants)
    return bl.ContactSpring(length=0.01, width=1e-3, thickness=thickness, material=material)


def lifted_finger(delta, t):
    spring = finger(bl.BERYLLIUM_COPPER, t)
    return {"Force F": spring.stiffness * delta, "Peak stress": spring.peak_stress(delta)}


def pushed_and_let_go(furthest, released):
    spring = finger(bl.BRASS, 0.4e-3)
    deflection = (1 - released) * furthest + released * spring.permanent_set(furthest)
    return {
        "Force now": Within((1 - released) * spring.elastic_plastic_force(furthest), TABLE),
        "Deflection now": Within(deflection, TABLE, 2e-8),
    }


def yielding_section(bent_by):
    heights = (np.arange(20_000) + 0.5) / 20_000
    stresses = np.minimum(bent_by * heights, 1)
    return {
        "Elastic core u": Within(np.mean(stresses < 1), TABLE),
        "M/M_Y": Within(3 * np.mean(stresses * heights), 1e-6),
    }


def design_window(metal, L, t, w, delta, Delta_delta, Delta_t=5e-6):
    alloy = [bl.BERYLLIUM_COPPER, bl.PHOSPHOR_BRONZE, bl.BRASS][int(metal)]
    strength = alloy.strength.m_as("Pa")
    alloy = bl.Material(youngs_modulus=alloy.youngs_modulus.m_as("Pa"), strength=strength)
    thin, nominal, thick = (
        bl.ContactSpring(length=L, width=w, thickness=t + error, material=alloy)
        for error in (-Delta_t, 0, Delta_t)
    )
    return {
        "Spring rate": nominal.stiffness,
        "Least force": Within(thin.elastic_plastic_force(delta - Delta_delta), TABLE),
        "Most force": Within(thick.elastic_plastic_force(delta + Delta_delta), TABLE),
        "Highest stress": min(thick.peak_stress(delta + Delta_delta), strength),
        "Allowed stress": strength / 1.5,
    }


MODELS = {
    "Lift the finger": lifted_finger,
    "Push past yield, and let go": pushed_and_let_go,
    "Yield spreads inward": yielding_section,
    "The design window": design_window,
}
