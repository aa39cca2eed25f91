"""The trial functions of a Rayleigh-Ritz solution, and the algebra on them: exact, or in floats."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
import sympy
from numpy.polynomial import Chebyshev

from beamlib.mechanics.basics.integrals import Varying
from beamlib.mechanics.basics.types import Bare, Floats, Numbers, Value
from beamlib.mechanics.basics.values import Inputs, is_quantity, is_symbolic
from beamlib.mechanics.bending.beam.ordering import exactly

NEGLIGIBLE = 1e-8  # of a trial function's own size
_IN_PIECES = (sympy.Piecewise, sympy.Abs, sympy.Heaviside, sympy.Max, sympy.Min, sympy.sign)


def _formula(index: int, trial: Varying, x: sympy.Symbol) -> sympy.Expr:
    name = f"trials[{index}]"
    if callable(trial):
        try:
            trial = trial(x)
        except TypeError as error:
            raise TypeError(
                f"{name} must accept a symbol, as the solution is symbolic: use sympy.cos, say, "
                "and not numpy.cos."
            ) from error
    if not (is_symbolic(trial) or isinstance(trial, int | float)):
        raise TypeError(f"{name} must be a SymPy formula or a Python function, not {trial!r}.")
    formula = exactly(trial)
    if formula.free_symbols and x not in formula.free_symbols:
        raise ValueError(f"{name} is {trial}. Write it in the symbol x, or name its own with x=.")
    if formula.has(*_IN_PIECES, sympy.SingularityFunction):
        raise ValueError(
            f"{name} must be one smooth formula for the whole beam. A formula in pieces "
            "(Piecewise, Abs, Max) is not supported, even if its deflection and slope join up."
        )
    return formula


def _repeats(index: int) -> ValueError:
    return ValueError(
        f"trials[{index}] is zero, or is too nearly a sum of multiples of those before it, so it "
        "adds no new shape. Leave it out."
    )


class ExactTrials:
    """Formulas in x, solved for in symbols."""

    def __init__(self, trials: Sequence[Varying], x: sympy.Symbol) -> None:
        self.x = x
        formulas = [_formula(index, trial, x) for index, trial in enumerate(trials)]
        self._derivatives = [[f.diff(x, order).powsimp() for f in formulas] for order in range(3)]

    def at(self, x: Bare, order: int) -> np.ndarray:
        """Every function's value (order 0), slope (1) or curvature (2)."""
        return np.array([f.subs(self.x, x) for f in self._derivatives[order]], dtype=object)

    def not_zero(self, x: Bare, order: int) -> list[int]:
        """Which of the reader's functions have a value or slope other than zero at a point."""
        return [i for i, value in enumerate(self.at(x, order)) if sympy.simplify(value) != 0]

    def solve(self, matrix: np.ndarray, right: np.ndarray) -> np.ndarray:
        # Over ratios of polynomials, where a pivot that is zero is seen to be zero.
        reduced, pivots = sympy.Matrix(np.column_stack([matrix, right])).to_DM().rref()
        for index in set(range(len(matrix))) - set(pivots):
            raise _repeats(index)
        solution = reduced.to_Matrix()[:, len(matrix) :].applyfunc(sympy.factor)
        return np.array(solution, dtype=object).reshape(right.shape)

    def least_ratio(self, above: np.ndarray, below: np.ndarray) -> Bare | None:
        """The least of aᵀ above a / aᵀ below a. None if it has no simple formula."""
        inverse = sympy.Matrix(self.solve(above, below))
        scale = sympy.factor(inverse.trace())
        if len(above) == 1:
            return 1 / scale
        powers = [sympy.cancel(each) for each in (inverse / scale).charpoly().all_coeffs()]
        if not all(each.is_number for each in powers):
            return None
        return 1 / (scale * np.roots([float(each) for each in powers]).real.max())

    def of_the_originals(self, coefficients: np.ndarray) -> list[Bare]:
        return list(coefficients)

    def formulas(self) -> Sequence[Varying]:
        return self._derivatives[0]


class FloatTrials:
    """Formulas or Python functions, recombined to be orthonormal, which keeps rounding small."""

    def __init__(
        self, trials: Sequence[Varying], x: sympy.Symbol, length: float, inputs: Inputs
    ) -> None:
        self._length, self._x = length, x
        self._sources = [
            _interpolated(f"trials[{index}]", trial, length, inputs)
            if callable(trial)
            else _formula(index, trial, x)
            for index, trial in enumerate(trials)
        ]
        self._formulas = None if any(map(callable, trials)) else trials
        samples = self._originals(length * (np.arange(200) + 0.5) / 200, 0)
        for index in np.flatnonzero(~np.isfinite(samples).all(axis=1)):
            raise ValueError(f"trials[{index}] must be finite and real all along the beam.")
        self._sizes = np.abs(samples).max(axis=1)
        triangle = np.linalg.qr(samples.T, mode="r")
        for index in np.flatnonzero(np.abs(np.diag(triangle)) <= NEGLIGIBLE * self._sizes):
            raise _repeats(int(index))
        self._mixing = np.linalg.inv(triangle)

    def __getstate__(self) -> dict[str, object]:
        """Without the compiled functions, which cannot be pickled."""
        return {name: value for name, value in vars(self).items() if name != "_derivatives"}

    @cached_property
    def _derivatives(self) -> list[list[Callable[[Floats], Numbers]]]:
        return [
            [
                f.deriv(order)
                if isinstance(f, Chebyshev)
                else sympy.lambdify([self._x], f.diff(self._x, order))
                for order in range(3)
            ]
            for f in self._sources
        ]

    def at(self, x: Bare, order: int) -> np.ndarray:
        return np.tensordot(self._mixing.T, self._originals(x, order), axes=1)

    def not_zero(self, x: Bare, order: int) -> list[int]:
        values = np.abs(self._originals(x, order)) * self._length**order
        return np.flatnonzero(~(values <= NEGLIGIBLE * self._sizes)).tolist()

    def solve(self, matrix: np.ndarray, right: np.ndarray) -> np.ndarray:
        return np.linalg.solve(matrix, right)

    def least_ratio(self, above: np.ndarray, below: np.ndarray) -> Bare | None:
        # Upside down, because ``below`` may be singular, as when all the mass is at one point.
        # With above = CCᵀ, the ratios are the eigenvalues of C⁻¹ below C⁻ᵀ.
        root = np.linalg.cholesky(above)
        reduced = np.linalg.solve(root, np.linalg.solve(root, below).T)
        greatest = float(np.linalg.eigvalsh(reduced)[-1])
        return 1 / greatest if greatest > 0 else np.inf

    def of_the_originals(self, coefficients: np.ndarray) -> list[Bare]:
        return (self._mixing @ coefficients).tolist()

    def formulas(self) -> Sequence[Varying]:
        if self._formulas is None:
            raise TypeError("x must be a number or an array, unless every trial is a formula.")
        return self._formulas

    def _originals(self, x: Bare, order: int) -> np.ndarray:
        x = np.asarray(x, dtype=float)
        with np.errstate(all="ignore"):
            return np.array([f[order](x) + 0 * x for f in self._derivatives], dtype=float)


def _interpolated(
    name: str, trial: Callable[..., Value], length: float, inputs: Inputs
) -> Chebyshev:
    """A polynomial that matches a Python function to rounding, and can be differentiated."""

    def bare(x: np.ndarray) -> np.ndarray:
        values = [trial(inputs.result(float(each), "m")) for each in x]
        return np.array([v.to_base_units().m if is_quantity(v) else v for v in values], float)

    series = Chebyshev.interpolate(bare, 127, domain=[0, length])
    series = series.trim(1e-13 * np.nan_to_num(np.abs(series.coef).max()))
    if series.degree() > 110:
        raise ValueError(
            f"{name} must be smooth all along the beam. A function in pieces is not supported, "
            "even if its deflection and slope join up. If it is smooth, give it as a SymPy formula."
        )
    return series
