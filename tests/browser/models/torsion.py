import numpy as np
from browser.models import POLY, UM

import beamlib as bl


def twisted_bar(is_round, varphi, aspect, L):
    area = 16 * UM**2
    rectangle = bl.Rectangle(width=np.sqrt(area * aspect), thickness=np.sqrt(area / aspect))
    section = bl.Circle(diameter=np.sqrt(4 * area / np.pi)) if is_round else rectangle
    bar = bl.TorsionBar(length=L, section=section, material=POLY)
    return {
        "Torsion constant": section.torsion_constant,
        "Stiffness": bar.stiffness,
        "Torque": bar.stiffness * varphi,
        "Peak shear": bar.peak_shear(twist=varphi),
    }


MODELS = {"Twist a bar": twisted_bar}
