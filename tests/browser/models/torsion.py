import numpy as np
from browser.models import POLY, UM, Within

import beamlib as bl


def twisted_bar(is_round, varphi, aspect, L):
    area = 16 * UM**2
    rectangle = bl.Rectangle(width=np.sqrt(area * aspect), thickness=np.sqrt(area / aspect))
    section = bl.Circle(diameter=np.sqrt(4 * area / np.pi)) if is_round else rectangle
    bar = bl.TorsionBar(length=L, section=section, material=POLY)
    return {
        "Torsion constant": section.torsion_constant,
        "Polar moment": section.polar_moment,
        "Stiffness": bar.stiffness,
        "Torque": bar.stiffness * varphi,
        "Peak shear": bar.peak_shear(twist=varphi),
    }


def sheared_square(gamma):
    """The diagonals by Hooke's law, under a tension τ one way and a compression τ the other."""
    shear = POLY.shear_modulus * gamma
    strain = shear * (1 + POLY.poisson_ratio) / POLY.youngs_modulus
    return {
        "Shear stress τ": shear,
        "Strain of the diagonal ╱": strain,
        "Strain of the diagonal ╲": -strain,
    }


def partly_warped(allowed):
    """From the slopes of the warping, in micrometres, with Gφ' = 100 MPa/µm."""
    ys, zs = np.linspace(-1, 1, 81), np.linspace(-2, 2, 161)
    y, z = np.meshgrid(ys, zs, indexing="ij")
    warping = allowed * bl.Rectangle(width=4, thickness=2).warping(y, z)
    by_y, by_z = np.gradient(warping, ys, zs, edge_order=2)
    torque, flat = (
        np.trapezoid(np.trapezoid(moment, zs), ys)
        for moment in (y * (by_z + y) - z * (by_y - z), y**2 + z**2)
    )
    return {
        "Stress through the edge at P": Within(1e8 * (by_y - z)[-1, 20], 0, amount=2e5),
        "Torque, against a flat section's": Within(torque / flat, 2e-3),
    }


def soap_film(w, t):
    section = bl.Rectangle(width=w, thickness=t)
    return {"Area": section.area, "J, twice the volume": Within(section.torsion_constant, 1e-4)}


MODELS = {
    "Shear a square": sheared_square,
    "Let the section warp": partly_warped,
    "Blow a soap film": soap_film,
    "Twist a bar": twisted_bar,
}
