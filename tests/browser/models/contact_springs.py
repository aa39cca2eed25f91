from browser.models import TABLE, Within

import beamlib as bl


def design_window(metal, L, t, w, delta, Delta_delta, Delta_t):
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


MODELS = {"The design window": design_window}
