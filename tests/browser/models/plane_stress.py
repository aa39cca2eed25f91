import beamlib as bl


def stress_element(sigma_x, sigma_y, tau_xy, theta):
    stress = bl.PlaneStress(sigma_x=sigma_x, sigma_y=sigma_y, tau_xy=tau_xy)
    turned = stress.rotated(theta)
    return {
        "σ on face x′": turned.sigma_x,
        "σ on face y′": turned.sigma_y,
        "τ on both": turned.tau_xy,
        "Principal σ_1": stress.principal[0],
        "Principal σ_2": stress.principal[1],
        "Direction of σ_1": stress.principal_angle if stress.max_shear else None,
    }


MODELS = {"Rotate a stress element": stress_element}
