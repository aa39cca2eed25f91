"""Suspensions whose springs turn corners, and so give along x as well as y.

Their formulas count bending alone. They leave out stretching, which makes them a little stiff.
"""

from dataclasses import dataclass

import numpy as np

from beamlib.mechanics.basics.numerical import single_number
from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs, certainly, is_symbolic, maths
from beamlib.mechanics.bending.frame import Frame
from beamlib.mechanics.bending.suspensions.suspension import Suspension

_MOST_MEANDERS = 1000


@dataclass(frozen=True, kw_only=True)
class CrabLegs(Suspension):
    """Four legs: a thigh of ``length`` a along x, and then a ``shin`` b along y to an anchor.

    The knee can only turn, and the shin resists that. Along y, k = 12EI(4a + b)/a³(a + b): between
    four guided beams for a short shin and a quarter of that for a long one. Along x, swap a and b.

    Args:
        length: a, of the thigh, in m, positive.
        section: That of every beam. Its thickness lies in the x-y plane.
        material: That of every beam.
        shuttle_size: Its extent along x and y, in m. The default is 0.4a by 0.6a.
        shin: b, in m, positive.

    >>> from beamlib import POLYSILICON, CrabLegs, Rectangle
    >>> springs = CrabLegs(length=200e-6, section=Rectangle(width=2e-6, thickness=2e-6),
    ...                    material=POLYSILICON, shin=50e-6)
    >>> print(f"{springs.stiffness:.3g} N/m along y, {springs.cross_stiffness:.5g} along x")
    1.02 N/m along y, 30.72 along x
    """

    shin: Value

    def __post_init__(self) -> None:
        super().__post_init__()
        self._sizes()

    @property
    def stiffness(self) -> Value:
        inputs, a, b, EI = self._sizes()
        return inputs.result(_four_legs(a, b, EI), "N/m")

    @property
    def cross_stiffness(self) -> Value:
        inputs, a, b, EI = self._sizes()
        return inputs.result(_four_legs(b, a, EI), "N/m")

    def frame(self) -> Frame:
        inputs, a, b, _ = self._sizes()
        return self._four_springs(inputs, [(0, 0), (a, 0), (a, b)])

    def _sizes(self) -> tuple[Inputs, Bare, Bare, Bare]:
        inputs, length, EI, _ = self._beam()
        return inputs, length, inputs.positive("shin", self.shin, "m"), EI


def _four_legs(across: Bare, along: Bare, EI: Bare) -> Bare:
    return 12 * EI * (4 * across + along) / (across**3 * (across + along))


@dataclass(frozen=True, kw_only=True)
class Serpentines(Suspension):
    """Four springs, each of ``meanders`` trips out and back along x, stepping ``pitch`` along y.

    That makes n = 2 × meanders beams, joined by n - 1 connectors of the same section. The shuttle
    keeps the end from turning, so the force acts through the centroid of the path, and one spring
    has k = EI/∫x² ds along y and EI/∫y² ds along x, measured from there. The first is nearly
    12EI/L²(nL + 3(n - 1)p): guided beams in series, with each connector counted three times.

    Args:
        length: L, of one beam, in m, positive.
        section: That of every beam. Its thickness lies in the x-y plane.
        material: That of every beam.
        shuttle_size: Its extent along x and y, in m. The default is 0.4L by 0.6L.
        pitch: p, from one beam to the next, in m, positive.
        meanders: A whole number, from 1 to 1000.

    >>> from beamlib import POLYSILICON, Serpentines, Rectangle
    >>> springs = Serpentines(length=200e-6, section=Rectangle(width=2e-6, thickness=2e-6),
    ...                       material=POLYSILICON, pitch=10e-6, meanders=2)
    >>> print(f"{springs.stiffness:.3g} N/m along y, {springs.cross_stiffness:.5g} along x")
    0.27 N/m along y, 7.824 along x
    """

    pitch: Value
    meanders: Value

    def __post_init__(self) -> None:
        super().__post_init__()
        self._sizes()

    @property
    def stiffness(self) -> Value:
        inputs, L, p, n, EI = self._sizes()
        # One more connector lies on the far side than on the near, which shifts the centroid.
        shift = (p * L / 2) ** 2 / (n * L + (n - 1) * p)
        return inputs.result(4 * EI / (n * L**3 / 12 + (n - 1) * p * L**2 / 4 - shift), "N/m")

    @property
    def cross_stiffness(self) -> Value:
        inputs, L, p, n, EI = self._sizes()
        return inputs.result(48 * EI / (n * (n**2 - 1) * L * p**2 + (n - 1) ** 3 * p**3), "N/m")

    def frame(self) -> Frame:
        inputs, L, p, n, _ = self._sizes()
        beams = range(int(single_number("meanders", n)))
        path = [(L * ((beam + end) % 2), beam * p) for beam in beams for end in (0, 1)]
        return self._four_springs(inputs, path)

    def _sizes(self) -> tuple[Inputs, Bare, Bare, Bare, Bare]:
        inputs, length, EI, _ = self._beam()
        count = inputs.positive("meanders", self.meanders, "")
        broken = (
            maths(count).S(count).is_integer is False if is_symbolic(count) else np.any(count % 1)
        )
        if broken or certainly(count > _MOST_MEANDERS):
            raise ValueError(
                f"meanders must be a whole number up to {_MOST_MEANDERS}, but is {self.meanders}."
            )
        return inputs, length, inputs.positive("pitch", self.pitch, "m"), 2 * count, EI
