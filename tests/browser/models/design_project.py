import numpy as np
from browser.models import POLY, UM, Within, folded_frame

import beamlib as bl


def six_limits(L, t, t_t, p):
    beam, reach, strain = bl.Rectangle(width=3 * UM, thickness=t), 150 * UM, -4e-4
    couple, stops = 2e-9 * 50 * 9.81 * 5 * UM, 20 * UM
    k = folded_frame(L, beam, t_t, reach, p).stiffness((0, 0))
    # The page takes the trusses as rigid for roll and stress, and buckles only along y.
    rigid = bl.FoldedFlexure(length=L, section=beam, material=POLY, shuttle_size=(2 * reach, 3 * p))
    thrown = rigid.frame().solve(bl.JointLoad((0, 0), force=(0, rigid.stiffness * stops)))
    # It also counts only the misfit along x. A long shuttle isolates that, and a slight strain
    # keeps the frame linear.
    long, slight = 100 * reach, 1e-6
    strained = folded_frame(L, beam, t_t, long, p, residual_strain=slight * strain).solve()
    force = abs(strained.member((long + L / 2, p / 2)).axial) * reach / (long * slight)
    critical = np.pi**2 * POLY.youngs_modulus * beam.second_moment / L**2
    film = bl.Layer(material=POLY, thickness=beam.width)
    curl = bl.solve_curl(film, modulus="biaxial", stress_gradient=-5e6 / UM)
    hand = 6e-3  # its k_y leaves out stretching, and its J is Roark's fit
    return {
        "k_y": Within(k["y"], hand),
        "Cross-axis": Within(k["y"] / k["x"], hand),
        "Roll": Within(couple / rigid.frame().stiffness((0, 0))["rx"], hand),
        "Stress": thrown.peak_stress,
        "Buckling factor": Within(critical / force, hand),
        "Curl": -curl.tip_lift(L),
    }


def rigid_frame(L, t, p):
    beam = bl.Rectangle(width=3 * UM, thickness=t)
    shuttle = 300 * UM, 3 * p
    return bl.FoldedFlexure(length=L, section=beam, material=POLY, shuttle_size=shuttle).frame()


def shaken(gees, p):
    force = 2e-9 * 9.81 * gees
    load = bl.JointLoad((0, 0), force=(0, force), moment=(-force * 5 * UM, 0, 0))
    moved = rigid_frame(262 * UM, 2.7 * UM, p).solve(load).displacement((0, 0))
    return {"Travel": Within(moved.y, 1e-3), "Roll": Within(-moved.rx, 1e-3)}


def beams(L, t):
    frame = rigid_frame(L, t, 70 * UM)
    k = frame.stiffness((0, 0))["y"]
    thrown = frame.solve(bl.JointLoad((0, 0), force=(0, k * 20 * UM)))
    film = bl.Layer(material=POLY, thickness=3 * UM)
    curl = bl.solve_curl(film, modulus="biaxial", stress_gradient=-5e6 / UM)
    return {"k_y": k, "Stress": thrown.peak_stress, "Curl": -curl.tip_lift(L)}


MODELS = {
    "Shake the accelerometer": shaken,
    "Find the beams": beams,
    "Six limits at once": six_limits,
}
