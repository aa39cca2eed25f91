import pytest

from beamlib.mechanics.torsion.plane.cantilever import solve_plane_cantilever
from beamlib.mechanics.torsion.plane.gripper import solve_gripper
from beamlib.quantities.registry import units

um = units.um
FILM = {"width": 2 * um, "youngs_modulus": 150 * units.GPa, "poisson_ratio": 0.22}


def cantilever(force):
    return solve_plane_cantilever(length=20 * um, thickness=2 * um, force=force, **FILM)


def test_the_shape_is_drawn_as_the_caption_says_with_units():
    beam = cantilever(-1 * units.uN)
    picture = beam.draw("sigma_x", exaggeration=100, mesh=True)
    axes, bar = picture.figure.axes
    assert "100 times" in picture.caption
    assert (axes.get_xlabel(), bar.get_xlabel()) == ("x (µm)", "normal stress σx (MPa)")
    lowest = min(min(line.get_ydata()) for line in axes.lines)
    assert lowest == pytest.approx(-1 + 100 * beam.deflection.m_as("um"), rel=0.01)
    assert 15 <= bar.get_xlim()[1] <= 20  # 6FL/wt² is 15 MPa


def test_the_gripper_is_small_in_bytes_and_its_jaws_do_not_cross():
    gripper = solve_gripper(
        flexure_length=40 * um,
        flexure_thickness=2 * um,
        flexure_spacing=20 * um,
        arm_length=120 * um,
        gap=12 * um,
        force=1 * units.uN,
        **FILM,
    )
    assert len(gripper._repr_html_()) < 120_000
    assert "20 times" in gripper.draw().caption
    assert 4 * um < 20 * gripper.closing < 12 * um


def test_no_load_draws_and_an_unknown_stress_is_refused():
    assert "to scale" in cantilever(0).draw("principal").caption
    with pytest.raises(ValueError, match="stress must be one of"):
        cantilever(0).draw("sigma_z")


def test_zero_stress_lies_in_the_middle_of_a_colour_band():
    axes, _ = cantilever(1 * units.uN).draw("sigma_x").figure.axes
    (bands,) = (drawn for drawn in axes.collections if hasattr(drawn, "levels"))
    below, above = bands.levels[bands.levels < 0].max(), bands.levels[bands.levels >= 0].min()
    assert above == pytest.approx(-below)
