"""Solve x = f(x) for the large-deflection models, which must run where there is no SciPy."""

from collections.abc import Callable

import numpy as np

from beamlib.mechanics.basics.types import Numbers


def fixed_point(
    improved: Callable[[Numbers], Numbers], guess: Numbers, *, tolerance: float
) -> Numbers:
    """Improve a guess until no element of it changes by more than this fraction."""
    for _ in range(500):
        last, guess = guess, improved(guess)
        if np.all(np.abs(guess - last) <= tolerance * np.abs(last)):
            return guess
    raise RuntimeError(f"The iteration did not settle: it has reached {guess}.")
