"""Find the real number in a value, however a calculation has left it."""

import math
import numbers
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from beamlib.quantities.registry import is_sympy

# A double root leaves np.roots with the square root of the round-off as an imaginary part.
_IMAGINARY_SHARE = 1e-6
_ROUND_OFF = 1e-14


def unwrapped(value: object) -> object:
    """What a solver's list, array, set, dictionary or equation holds, if that is one thing."""
    if isinstance(value, np.ndarray):
        return unwrapped(value.item()) if value.size == 1 else value
    if isinstance(value, dict):
        return unwrapped(*value.values()) if len(value) == 1 else value
    if is_sympy(value):
        from beamlib.grading.marking.symbolic import opened

        value = opened(value)
    if isinstance(value, list | tuple | set | frozenset) and len(value) == 1:
        return unwrapped(*value)
    return value


def as_complex(value: object) -> complex | None:
    """None for anything but one number."""
    value = unwrapped(value)
    if is_sympy(value):
        from beamlib.grading.marking.symbolic import constant_value

        return constant_value(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Number | Decimal):
        return None
    try:
        return complex(value)  # type: ignore[arg-type]
    except OverflowError:
        return complex("nan")


def real_parts(values: Sequence[complex]) -> list[float]:
    """NaN for each value whose imaginary part is more than round-off."""
    noise = _ROUND_OFF * max((abs(value.real) for value in values), default=0)
    return [
        value.real
        if abs(value.imag) <= max(_IMAGINARY_SHARE * abs(value.real), noise)
        else math.nan
        for value in values
    ]
