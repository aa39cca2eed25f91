from browser.models import POLY, SQUARE, TABLE, UM, Within

import beamlib as bl


def tilting_mirror(V, h, L):
    plate = {"plate_length": 200 * UM, "plate_width": 200 * UM, "plate_thickness": 2 * UM}
    mirror = bl.TorsionMirror(material=POLY, hinge=SQUARE, hinge_length=L, gap=h, **plate)
    tilt = mirror.tilt(V) if mirror.pull_in_voltage > V else mirror.landing_tilt
    return {
        "Tilt": Within(tilt, TABLE),
        "Hinge shear": Within(mirror.peak_shear(tilt), TABLE),
        "Pull-in voltage": mirror.pull_in_voltage,
        "Pull-in tilt": mirror.pull_in_tilt,
    }


MODELS = {"A tilting mirror": tilting_mirror}
