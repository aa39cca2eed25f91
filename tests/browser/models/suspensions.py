from browser.models import SQUARE, UM, Within, folded_frame
from course.better_models import travelled_cross_stiffness


def moving_flexure(delta, F_x, L, t_t):
    k = folded_frame(L, SQUARE, t_t, reach=40 * UM, pitch=40 * UM).stiffness((0, 0))
    stretch = 3e-3  # the page's k_y leaves out the stretching of the members
    travelled = travelled_cross_stiffness(delta / UM, L / UM, t_t / UM)
    sliding = 0.02  # its sliding spring is for rigid trusses and small slopes
    return {
        "k_y": Within(k["y"], stretch),
        "k_x at rest": k["x"],
        "k_x at this travel": Within(travelled, sliding),
        "k_x / k_y": Within(travelled / k["y"], sliding),
        "Force along y": Within(k["y"] * delta, stretch),
        "Movement along x": Within(F_x / travelled, sliding),
    }


MODELS = {"The folded flexure in motion": moving_flexure}
