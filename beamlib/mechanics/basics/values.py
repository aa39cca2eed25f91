"""Let one formula serve floats, NumPy arrays, Pint quantities and SymPy expressions.

A formula passes its arguments through :class:`Inputs`, which checks them and strips their units,
works on what is left, and has the units put back on its result::

    inputs = Inputs()
    length = inputs.positive("length", length, "m")
    EI = inputs.positive("EI", EI, "N*m**2")
    return inputs.result(3 * EI / length**3, "N/m")
"""

import math
import sys
from collections.abc import Callable
from contextlib import suppress
from types import ModuleType
from typing import TYPE_CHECKING

import numpy as np
from typing_extensions import TypeIs

from beamlib.mechanics.basics.types import Bare, Expression, Numbers, Value

if TYPE_CHECKING:
    import pint


def is_quantity(value: object) -> "TypeIs[pint.Quantity]":
    # Nobody can hold a quantity before Pint is imported, and importing it is slow.
    pint = sys.modules.get("pint")
    return pint is not None and isinstance(value, pint.Quantity)


def is_symbolic(value: object) -> TypeIs[Expression]:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def maths(*values: Value) -> ModuleType:
    """SymPy if any of the values is symbolic, else NumPy: the home of pi, sqrt, tanh, atan2..."""
    return sys.modules["sympy"] if any(map(is_symbolic, values)) else np


def absolute(value: Bare) -> Bare:
    """``abs``, whose result mypy would take for any object."""
    return value.__abs__()


def in_si(value: Value, unit: str) -> Bare:
    """The bare value in the SI unit given. A plain number is taken to be in it already."""
    return value.m_as(unit) if is_quantity(value) else value


class Inputs:
    """The arguments of one calculation: checks each, and remembers whether they had units.

    Every ``unit`` is a coherent SI unit, or "" for a pure number. Plain numbers may be in any
    consistent units, but may not stand beside quantities, zero aside: in ``width=2`` beside
    ``thickness=quantity("2 µm")``, two metres is hardly what was meant.
    """

    def __init__(self) -> None:
        self._with_unit: tuple[str, pint.Quantity] | None = None
        self._without_unit: str | None = None

    def real(self, name: str, value: Value, unit: str) -> Bare:
        """The bare value of an argument that may have either sign."""
        quantity = value if is_quantity(value) else None
        bare = _finite(name, value if quantity is None else _strip(name, quantity, unit))
        if unit not in ("", "rad"):
            if quantity is not None:
                self._with_unit = self._with_unit or (name, quantity)
            elif self._without_unit is None and certainly(bare != 0):
                self._without_unit = name
            if self._with_unit and self._without_unit:
                raise ValueError(
                    f"{self._without_unit} has no unit, but {self._with_unit[0]} has one. "
                    "Give units to both or to neither."
                )
        return bare

    def positive(self, name: str, value: Value, unit: str) -> Bare:
        bare = self.real(name, value, unit)
        if certainly(bare <= 0):
            raise ValueError(f"{name} must be greater than zero, but is {value}.")
        return bare

    def non_negative(self, name: str, value: Value, unit: str) -> Bare:
        bare = self.real(name, value, unit)
        if certainly(bare < 0):
            raise ValueError(f"{name} must be zero or more, but is {value}.")
        return bare

    def poisson_ratio(self, name: str, value: Value) -> Bare:
        bare = self.real(name, value, "")
        if certainly(bare <= -1) or certainly(bare > 0.5):
            raise ValueError(f"{name} must be above -1 and at most 0.5, but is {value}.")
        return bare

    def result(self, bare: Bare, unit: str) -> Value:
        """A result, in its SI unit if the arguments had units."""
        if self._with_unit is None:
            return bare
        return type(self._with_unit[1])(bare, unit)


# A method of Inputs, such as Inputs.positive.
Check = Callable[[Inputs, str, Value, str], Bare]


def certainly(condition: object) -> bool:
    """Whether a comparison holds for any element of an array, or provably holds for symbols."""
    if is_symbolic(condition):
        return condition is sys.modules["sympy"].true
    return condition if isinstance(condition, bool) else bool(np.asarray(condition).any())


def _strip(name: str, value: "pint.Quantity", unit: str) -> Bare:
    if not value.is_compatible_with(unit):
        wanted = f"in a unit such as {unit}" if unit else "a pure number"
        raise ValueError(f"{name} must be {wanted}, but is {value}.")
    return value.m_as(unit)


def _finite(name: str, value: object) -> Bare:
    if type(value) is float or type(value) is int:
        finite = math.isfinite(value)
    elif is_symbolic(value):
        sympy = sys.modules["sympy"]
        finite = not value.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo)
        finite = finite and value.is_real is not False
    else:
        value = _as_numbers(name, value)
        finite = bool(np.isfinite(value).all())
    if not finite:
        raise ValueError(f"{name} must be a finite real number, but is {value}.")
    return value


def _as_numbers(name: str, value: object) -> Numbers:
    if isinstance(value, str):
        raise TypeError(f"{name} is the text {value!r}. Write quantity({value!r}) instead.")
    if isinstance(value, list | tuple) and any(map(is_quantity, value)):
        raise TypeError(f"{name} is a list of quantities. Multiply an array by one unit instead.")
    if not (value is None or isinstance(value, bool)):
        with suppress(TypeError, ValueError):
            if not np.iscomplexobj(array := np.asarray(value)):
                return np.asarray(array, dtype=float) if array.ndim else float(array)
    raise TypeError(f"{name} must be a real number, array, quantity or symbol, not {value!r}.")
