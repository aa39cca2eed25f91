from functools import cache

import numpy as np
from browser.models import UM, Within

import beamlib as bl


def slanting_cut(theta):
    turned = bl.PlaneStress(sigma_x=100e6).rotated(theta)
    return {
        "Force per area of cut": np.hypot(turned.sigma_x, turned.tau_xy),
        "Normal stress": turned.sigma_x,
        "Shear stress": turned.tau_xy,
    }


def tilted_sides(base_tilt, side_tilt):
    """The angles of the moved square, measured exactly."""
    base, side = 1 + 1j * base_tilt, side_tilt + 1j
    return {
        "Right angle closes by": Within(np.pi / 2 - np.angle(side / base), 0, 1e-7),
        "Diagonal turns by": Within(np.angle(base + side) - np.pi / 4, 0.004, 1e-7),
    }


@cache
def clamped_stub(divisions):
    return bl.solve_plane_cantilever(
        length=10 * UM,
        thickness=2 * UM,
        width=2 * UM,
        youngs_modulus=150e9,
        poisson_ratio=0.22,
        force=100e-6,
        divisions=divisions,
    )


def refined_corner(halvings, probe):
    sheet = clamped_stub(2 ** round(halvings))
    return {
        "σ_x at the probe": sheet.stress(probe, -UM).sigma_x,
        "Tip deflection": sheet.deflection,
    }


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


MODELS = {
    "Cut at a slant": slanting_cut,
    "Shear, or only a turn?": tilted_sides,
    "Rotate a stress element": stress_element,
    "Refine the mesh at a corner": refined_corner,
}
