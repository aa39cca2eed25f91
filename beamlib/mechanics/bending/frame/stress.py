"""The largest normal stress in the members of a frame."""

from collections.abc import Sequence

import numpy as np

from beamlib.mechanics.basics.types import Floats
from beamlib.mechanics.basics.values import in_si
from beamlib.mechanics.bending.sections import Circle, Section, Tube


def peak_normal_stress(
    sections: Sequence[Section], axial: Floats, moment: Floats, lateral_moment: Floats
) -> Floats:
    """For each member, the largest size of S/A - My/I - M'z/I'. Moments run along each row."""
    peaks = np.empty(len(sections))
    kinds = np.array([id(section) for section in sections])
    for kind, section in {id(section): section for section in sections}.items():
        rows = kinds == kind
        mean = axial[rows, None] / float(in_si(section.area, "m**2"))
        up = moment[rows] / float(in_si(section.second_moment, "m**4"))
        across = lateral_moment[rows] / float(in_si(section.lateral_second_moment, "m**4"))
        if isinstance(section, Circle | Tube):
            stress = abs(mean) + float(in_si(section.centroid, "m")) * np.hypot(up, across)
        else:
            corners = np.asarray(in_si(section.outline()[0], "m"))
            stress = np.max([abs(mean - up * y - across * z) for z, y in corners], axis=0)
        peaks[rows] = stress.max(axis=1)
    return peaks
