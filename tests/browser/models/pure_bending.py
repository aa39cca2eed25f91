from browser.models import cantilever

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


MODELS = {"Bend the grid": eraser}
