"""Checks on the arguments of a calculation that has no closed form."""

from collections.abc import Iterable

import numpy as np

from beamlib.mechanics.basics.types import Bare, Numbers, Value
from beamlib.mechanics.basics.values import is_symbolic


def numeric(name: str, bare: Bare) -> Numbers:
    """A float or an array. SymPy's numbers pass, but not its symbols."""
    if is_symbolic(bare) and bare.free_symbols:
        raise TypeError(
            f"{name} is {bare}, but this result has no closed form. Put in numbers with .subs()."
        )
    return bare if isinstance(bare, np.ndarray) and bare.ndim else float(bare)


def single_number(name: str, bare: Value) -> float:
    if type(bare) is float or type(bare) is int:
        return bare
    if bare.free_symbols if is_symbolic(bare) else np.ndim(bare):
        raise TypeError(f"{name} must be one number here, not a symbol or an array, but is {bare}.")
    return float(bare)


def single_numbers(purpose: str, sizes: Iterable[Value]) -> list[float]:
    return [float(single_number(f"{purpose}: each size", size)) for size in sizes]


def sample_count(samples: int) -> int:
    if not isinstance(samples, int | np.integer) or not 2 <= samples <= 10_001:
        raise ValueError(f"samples must be a whole number from 2 to 10001, but is {samples}.")
    return int(samples)
