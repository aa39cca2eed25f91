from browser.models import POLY, SQUARE, TABLE, UM, Within

import beamlib as bl


def sprung_plate(travel):
    """The pull is V²/2 times the slope of the capacitance."""
    near, far = (8.854e-12 * (200 * UM) ** 2 / (10 * UM - travel + d) for d in (-1e-11, 1e-11))
    return {"Gap left": 10 * UM - travel, "Voltage V": (2 * travel * 2e-11 / (near - far)) ** 0.5}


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


def spread_beams(s, e):
    parts = {"section": SQUARE, "material": POLY, "length": 200 * UM}
    frame = bl.GuidedBeams(shuttle_size=(300 * UM, 2 * s), **parts).frame()
    roll, rise = (frame.stiffness((0, 0))[name] for name in ("rx", "z"))
    force = 2330 * 300 * 100 * 20 * UM**3 * 50 * 9.81
    return {"Roll φ": force * e / roll, "Share resisted by torsion": 1 - rise * s**2 / roll}


def picked_load(picked, amount):
    tip, flat = (100 * UM, 0), bl.Rectangle(width=4 * UM, thickness=2 * UM)
    frame = bl.Frame(paths=[[(0, 0), tip]], anchors=[(0, 0)], section=flat, material=POLY)
    column = frame.compliance(tip).array[:, round(picked)] * (1e-6 if picked < 3 else 50e-12)
    return dict(zip(["δ_x", "δ_y", "δ_z", "θ_x", "θ_y", "θ_z"], amount * column, strict=True))


MODELS = {
    "A plate on a spring": sprung_plate,
    "A tilting mirror": tilting_mirror,
    "Spread the beams": spread_beams,
    "Pick a load": picked_load,
}
