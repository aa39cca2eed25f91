"""A browser has no SciPy, and a beam must still find its extremes there."""

import math
import sys

import pytest

from beamlib import Beam, Clamp, Distributed, Roller


def test_extremes_need_no_scipy(monkeypatch):
    for name in {"scipy", *(name for name in sys.modules if name.startswith("scipy."))}:
        monkeypatch.setitem(sys.modules, name, None)
    beam = Beam(length=1, EI=1, supports=[Clamp(0), Roller(1)], loads=[Distributed(0, 1, -1)])
    sag, moment = beam.solve().peak("deflection"), beam.solve().maximum("moment")
    assert sag.x == pytest.approx((15 - math.sqrt(33)) / 16, rel=1e-14)
    assert (moment.x, moment.value) == pytest.approx((5 / 8, 9 / 128), rel=1e-14)
