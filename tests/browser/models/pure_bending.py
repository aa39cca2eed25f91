import numpy as np
from browser.models import POLY, SQUARE, UM, cantilever

import beamlib as bl


def eraser(M, t, w, E):
    section, rubber = bl.Rectangle(width=w, thickness=t), bl.Material(youngs_modulus=E)
    metre = cantilever(1, bl.Couple(1, M), section=section, material=rubber).solve()
    stack = bl.Stack(width=w, layers=[bl.Layer(material=rubber, thickness=t)])
    [(_, top)] = stack.layer_stresses(M)
    return {
        "Second moment I": section.second_moment,
        "Curvature κ": metre.slope(1),
        "Strain on top": top / E,
        "Stress on top": top,
    }


def pulled_bar(S, A):
    """As a chain of ten short springs, each with the whole force."""
    stretch = sum(S / (POLY.youngs_modulus * A / piece) for piece in np.full(10, 20 * UM))
    strain = stretch / (200 * UM)
    return {"Stretch ΔL": stretch, "S ÷ A": POLY.youngs_modulus * strain, "ΔL ÷ L": strain}


def walk(length, angle, steps=4000):
    """The points of a line that turns evenly through an angle, and its direction at each."""
    middles = np.exp(1j * angle * (np.arange(steps) + 0.5) / steps)
    points = np.r_[0, np.cumsum(middles)] * length / steps
    return points, np.exp(1j * np.linspace(0, angle, steps + 1))


def one_fibre(kappa, eta):
    axis, direction = walk(0.06, 0.06 * kappa)
    length = abs(np.diff(axis + 1j * eta * direction)).sum()
    return {"Length at rest": 0.06, "Length now": length, "Strain": round(length / 0.06 - 1, 9)}


def curled_bar(turn):
    axis, direction = walk(200 * UM, turn)
    outer_face = abs(np.diff(axis - 0.5j * SQUARE.thickness * direction)).sum()
    return {
        "Radius R": abs(axis[-1]) ** 2 / (2 * axis[-1].imag),
        "Strain at the surface": outer_face / (200 * UM) - 1,
        "Rise of the end": axis[-1].imag,
    }


MODELS = {
    "Pull the bar": pulled_bar,
    "Follow one fibre": one_fibre,
    "Bend the grid": eraser,
    "Curl the bar": curled_bar,
}
