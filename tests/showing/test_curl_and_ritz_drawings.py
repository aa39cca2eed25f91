import numpy as np
import pytest
import sympy as sp

from beamlib.mechanics.bending.beam import Beam, Clamp, Force
from beamlib.mechanics.bending.sections import Layer
from beamlib.mechanics.energy.ritz import rayleigh_ritz
from beamlib.mechanics.materials import POLYSILICON
from beamlib.mechanics.residual_stress.film import solve_curl
from beamlib.mechanics.residual_stress.fit import fit_gradient
from beamlib.quantities.registry import units

um = units.um


def test_a_fit_shows_its_residuals_and_its_interval():
    x = np.linspace(0, 200, 41) * um
    synthetic = 26 / units.m * x**2 + 5 * (-1) ** np.arange(41) * units.nm
    fit = fit_gradient(x, synthetic, material=POLYSILICON, modulus="biaxial")
    picture = fit.plot()
    bottom = picture.figure.axes[1]
    assert (bottom.get_xlabel(), bottom.get_ylabel()) == ("position (µm)", "residual (nm)")
    assert bottom.lines[-1].get_ydata() == pytest.approx(fit.residuals.m_as("nm"))
    low, high = (bound.m_as("MPa/um") for bound in fit.interval())
    assert f"{(low + high) / 2:.2f} ± {(high - low) / 2:.2f} MPa/µm" in picture.caption


def test_a_gradient_is_drawn_before_release_and_is_gone_after():
    film = Layer(material=POLYSILICON, thickness=2 * um)
    picture = solve_curl(film, modulus="biaxial", stress_gradient=10 * units.MPa / um).plot()
    held, released = picture.figure.axes
    assert held.get_xlabel() == "stress (MPa)"
    assert held.lines[1].get_xydata()[-1] == pytest.approx([10, 2])
    assert released.lines[1].get_xdata() == pytest.approx(0, abs=1e-9)
    assert "52 m⁻¹" in picture.caption


def test_ritz_shows_a_curve_for_numbers_and_a_formula_for_symbols():
    x, F = sp.symbols("x F")

    def solved(force):
        return rayleigh_ritz(
            Beam(length=2, EI=1, supports=[Clamp(0)], loads=[Force(2, force)]), [x**2]
        )

    assert solved(1).plot().figure.axes[0].lines[-1].get_xydata()[-1] == pytest.approx([2, 2])
    assert solved(F)._repr_html_() is None
    assert r"\frac{F x^{2}}{2}" in solved(F)._repr_latex_()
