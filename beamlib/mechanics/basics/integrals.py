"""Integrate something that varies along a line, given as a formula or as a Python function."""

from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from beamlib.mechanics.basics.coordinate import is_function, symbols_in
from beamlib.mechanics.basics.types import Bare, Expression, Floats, Numbers, Value
from beamlib.mechanics.basics.values import Check, Inputs, is_symbolic

if TYPE_CHECKING:
    from sympy import Expr, Symbol

# What a caller may give for something that varies, and the function of bare values made from it.
Varying = Value | Callable[..., Value]
Function = Callable[[Bare], Bare]


def as_function(
    inputs: Inputs,
    name: str,
    given: Varying,
    unit: str,
    x: "Symbol | None",
    check: Check = Inputs.real,
) -> Function:
    """A constant, a formula in the symbol x or a Python function, as a function of bare values.

    A Python function is handed positions with units if ``inputs`` has seen any.
    """
    if is_function(given):
        return partial(_called, inputs, name, given, unit, check)
    bare = check(inputs, name, given, unit)
    if not is_symbolic(bare):
        return partial(_constant, bare)
    for symbol in bare.free_symbols - {x}:
        if x is not None and symbol.name == x.name:
            raise ValueError(
                f"{name} has its own symbol {symbol}, with other assumptions than the one given. "
                "Make the symbol once, and use it throughout."
            )
    if x not in bare.free_symbols:
        return partial(_constant, bare)
    return _Formula(name, bare, unit, x, check)


# Results keep these three, and a closure could not be pickled.
def _constant(value: Bare, at: Bare) -> Bare:
    return value


def _called(
    inputs: Inputs, name: str, given: Callable[[Value], Value], unit: str, check: Check, at: Bare
) -> Bare:
    return check(copy(inputs), name, given(inputs.result(at, "m")), unit)


@dataclass(frozen=True)
class _Formula:
    name: str
    formula: Expression
    unit: str
    x: "Symbol"
    check: Check

    def __call__(self, at: Bare) -> Bare:
        in_floats = None if is_symbolic(at) else self._in_floats
        value = self.formula.subs(self.x, at) if in_floats is None else in_floats(at)
        return self.check(Inputs(), self.name, value, self.unit)

    def __reduce__(self) -> tuple[type["_Formula"], tuple[object, ...]]:
        return _Formula, (self.name, self.formula, self.unit, self.x, self.check)

    @cached_property
    def _in_floats(self) -> Function | None:
        from sympy import lambdify

        return lambdify([self.x], self.formula) if self.formula.free_symbols == {self.x} else None


def position_symbol(name: str, x: object, *formulas: object) -> "Symbol | None":
    """The symbol given, or else the one in the formulas that is called ``name``, or else None."""
    if x is not None:
        if not (is_symbolic(x) and x.is_Symbol):
            raise TypeError(f"{name} must be the SymPy symbol for position, not {x!r}.")
        return x
    symbols = (symbol for formula in formulas for symbol in symbols_in(formula))
    return next((symbol for symbol in symbols if symbol.name == name), None)


def integral(name: str, integrand: Function, start: Bare, end: Bare) -> Bare:
    """Exact if the integrand or its limits are symbolic, and else by adaptive quadrature."""
    span = end - start

    def along(fraction: Bare) -> Bare:
        return integrand(start + span * fraction)

    sample = along(0.4321)  # off-centre, where a formula is seldom zero
    if any(map(is_symbolic, [span, *np.asarray(sample).flat])):
        return _exact(name, lambda s: span * along(s))
    return span * _numeric(name, along)


def _exact(name: str, integrand: Function) -> Bare:
    import sympy

    s = sympy.Dummy("s", positive=True)

    def over(formula: sympy.Expr, start: sympy.Expr, end: sympy.Expr) -> sympy.Expr:
        formula = sympy.expand(formula)
        if formula.is_polynomial(s):
            primitive = sympy.Poly(formula, s).integrate().as_expr()
            return primitive.subs(s, end) - primitive.subs(s, start)
        # SymPy is far quicker once the constants are outside.
        product = sympy.factor_terms(sympy.together(formula))
        constant, varying = product.as_independent(s, as_Add=False)
        value = sympy.integrate(sympy.expand_mul(varying), (s, start, end))
        if value.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
            raise _not_finite(name)
        return constant * value

    def whole(formula: Bare) -> sympy.Expr:
        return sympy.factor(sum(over(*piece) for piece in _pieces(sympy.sympify(formula), s)))

    return np.frompyfunc(whole, 1, 1)(np.asarray(integrand(s), dtype=object))


def _pieces(formula: "Expr", s: "Symbol") -> "Iterator[tuple[Expr, Expr, Expr]]":
    """Each branch of a Piecewise on 0 < s < 1, and its limits. Lengths count as positive."""
    import sympy

    from beamlib.mechanics.bending.beam.ordering import Order

    gaps = {test: test.lhs - test.rhs for test in formula.atoms(sympy.Rel) if test.has(s)}
    slopes = {test: sympy.sign(sympy.posify(gap.diff(s))[0]) for test, gap in gaps.items()}
    if not gaps or not all(gaps[t].diff(s, 2) == 0 and slopes[t].is_number for t in gaps):
        yield formula, 0, 1
        return
    roots = {test: sympy.cancel(s - gap / gap.diff(s)) for test, gap in gaps.items()}
    order = Order(1, list(roots.values()), [], [], [])
    points, index = order.number()
    for piece in range(index[0], index[1]):
        sides = {test: 1 if index[root] <= piece else -1 for test, root in roots.items()}
        truths = {test: test.func(slopes[test] * sides[test], 0) for test in gaps}
        yield formula.xreplace(truths), points[piece], points[piece + 1]


def _numeric(name: str, integrand: Function) -> Numbers:
    # The tolerance follows the size of the integrand, because the integral itself may be zero.
    size = max(abs(np.asarray(integrand(s))).max() for s in (np.arange(16) + 0.4321) / 16) or 1.0
    # Two of Gauss's rules agree on a smooth integrand, which then needs no SciPy.
    coarse, value = (_by_gauss(lambda s: integrand(s) / size, points) for points in (21, 32))
    error = np.max(np.abs(value - coarse))
    if not error < 1e-13:
        from scipy.integrate import quad_vec

        value, error = quad_vec(
            lambda s: integrand(s) / size, 0, 1, epsabs=1e-11, epsrel=1e-11, norm="max", limit=200
        )
    if not error < 1e-5:
        raise _not_finite(name)
    return size * (value if np.ndim(value) else float(value))


def _by_gauss(integrand: Function, points: int) -> Floats:
    roots, weights = _gauss_rule(points)
    return np.tensordot(weights / 2, np.array([integrand(s) for s in (roots + 1) / 2]), axes=1)


_gauss_rule = cache(np.polynomial.legendre.leggauss)


def _not_finite(name: str) -> ValueError:
    return ValueError(f"{name} has no finite value: what is integrated is infinite or too ragged.")
