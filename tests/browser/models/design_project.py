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
        "Droop": -curl.tip_lift(L),
    }


MODELS = {"Six limits at once": six_limits}
