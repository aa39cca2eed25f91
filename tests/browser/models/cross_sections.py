import numpy as np
from browser.models import POLY, UM, cantilever

import beamlib as bl


def section_shape(shape, t, share, taper):
    area, moment = 400e-6, 100
    flange, base = t / 8, 2 * area / (t * (1 + taper))
    width, web = share * area / (2 * flange), (1 - share) * area / (t - 2 * flange)
    rectangle = bl.Rectangle(width=area / t, thickness=t)
    flanges = {"width": width, "flange_thickness": flange, "web_width": web}
    section = [
        rectangle if np.isclose(width, web) else bl.IBeam(thickness=t, **flanges),
        rectangle,
        bl.Trapezoid(top_width=taper * base, bottom_width=base, thickness=t),
        bl.Tube(outer_diameter=t, inner_diameter=np.sqrt(t**2 - 4 * area / np.pi)),
    ][int(shape)]
    assert np.isclose(section.area / area, 1)
    square = bl.Rectangle(width=area**0.5, thickness=area**0.5)
    return {
        "Second moment I": section.second_moment,
        "I ÷ I_square": section.second_moment / square.second_moment,
        "Centroid height c": section.centroid,
        "Peak stress": moment * max(map(abs, section.extreme_fibres)) / section.second_moment,
    }


def layer_stack(slides, t_2, E_2):
    L, moment = 200 * UM, -200e-12
    base = bl.Layer(material=POLY, thickness=2 * UM)
    coat = bl.Layer(material=bl.Material(youngs_modulus=E_2), thickness=t_2)
    groups = [[base], [coat]] if slides else [[base, coat]]
    parts = [bl.Stack(width=20 * UM, layers=layers) for layers in groups]
    EI = sum(part.bending_stiffness for part in parts)
    stresses = [part.layer_stresses(moment * part.bending_stiffness / EI) for part in parts]
    return {
        "Stiffness k": 1 / cantilever(L, bl.Force(L, 1), EI=EI).solve().deflection(L),
        "Added stiffness": EI / bl.Stack(width=20 * UM, layers=[base]).bending_stiffness - 1,
        "Stress on top": stresses[-1][-1][1],
        "Stress underneath": stresses[0][0][0],
    }


def two_strips(d):
    """A solid rectangle, less the gap."""
    whole, touching = (bl.Rectangle(width=0.02, thickness=t) for t in (2 * d + 0.004, 0.008))
    second_moment = whole.second_moment - 0.02 * (2 * d - 0.004) ** 3 / 12
    return {
        "Second moment I": second_moment,
        "I ÷ I_touching": second_moment / touching.second_moment,
    }


def saddle(nu, held):
    """Hooke's law in two directions, inverted, for a unit strain along the strip."""
    hooke = np.array([[1, -nu], [-nu, 1]])
    strains = [1, (1 - held) * (hooke @ [1, 0])[1]]
    along, across = np.linalg.solve(hooke, strains)
    return {
        "Curvature across ÷ along": strains[1],
        "Stress across ÷ along": across / along,
        "Stiffer by": along - 1,
    }


MODELS = {
    "Pull two strips apart": two_strips,
    "The shape of a section": section_shape,
    "A layer stack": layer_stack,
    "From saddle to cylinder": saddle,
}
