"""A 6 × 6 stiffness or compliance that knows the unit of each entry."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import DTypeLike

from beamlib.mechanics.basics.display import html_of
from beamlib.mechanics.basics.types import Floats, Value
from beamlib.mechanics.basics.values import Inputs
from beamlib.mechanics.bending.frame.parts import MOTIONS, motion_index

Motion = str | int  # its name, or its place in MOTIONS

_LOADS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
_UNITS = {
    "stiffness": [["N/m", "N/rad"], ["N*m/m", "N*m/rad"]],
    "compliance": [["m/N", "m/(N*m)"], ["rad/N", "rad/(N*m)"]],
}


@dataclass(frozen=True, eq=False, repr=False)
class SixBySix:
    """The stiffness or compliance at a point, with rows and columns x, y, z, rx, ry, rz.

    ``matrix["y", "rz"]`` is one entry, with its unit if the frame has units, and ``matrix["y"]``
    is short for ``matrix["y", "y"]``. ``matrix.array`` is all of it in bare numbers, in SI if the
    frame has units.

    >>> from beamlib import tip_compliance
    >>> matrix = tip_compliance(length=3, EA=1, EI=1, lateral_EI=2, GJ=6)
    >>> matrix["y", "rz"], matrix.array.shape
    (4.5, (6, 6))
    """

    array: Floats
    kind: Literal["stiffness", "compliance"]
    _inputs: Inputs = field(default_factory=Inputs)

    def __post_init__(self) -> None:
        self.array.flags.writeable = False

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        self.__post_init__()  # A copy of an array can be written to.

    def __getitem__(self, key: Motion | tuple[Motion, Motion]) -> Value:
        pair = (key, key) if isinstance(key, str) else key
        if not (isinstance(pair, tuple) and len(pair) == 2):
            raise TypeError(f'Ask for an entry as ["y", "rz"], not [{key!r}], or use .array.')
        row, column = (i if isinstance(i, int | np.integer) else motion_index(i) for i in pair)
        return self._inputs.result(float(self.array[row, column]), self._unit(row, column))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Floats:
        return np.array(self.array, dtype=dtype, copy=copy)

    def _unit(self, row: int, column: int) -> str:
        return _UNITS[self.kind][row // 3][column // 3]

    def _table(self) -> list[list[str]]:
        """Headings and entries. An entry that is only round-off is shown as 0."""
        rows, columns = (_LOADS, MOTIONS) if self.kind == "stiffness" else (MOTIONS, _LOADS)
        scale = np.sqrt(abs(self.array.diagonal()))
        shown = np.where(abs(self.array) > 1e-10 * np.outer(scale, scale), self.array, 0)
        body = [[name, *(f"{v:.4g}" for v in row)] for name, row in zip(rows, shown, strict=True)]
        return [["", *columns], *body]

    def _title(self) -> str:
        if self.kind == "stiffness":
            return "Stiffness: the load (row) for a unit motion (column), all other motions held"
        return "Compliance: the motion (row) under a unit load (column), with no other load"

    def __repr__(self) -> str:
        lines = [f"{row[0]:2}" + "".join(f"{v:>12}" for v in row[1:]) for row in self._table()]
        return "\n".join([self._title(), *lines, "In N, m and rad, for a frame given in SI."])

    def _repr_html_(self) -> str | None:
        units = [[self._unit(row, column) for column in range(6)] for row in range(6)]
        plain = isinstance(self[0, 0], float)
        title = self._title() + (". The units are those of a frame given in SI." if plain else ".")
        return html_of(self, title, self._table(), units)
