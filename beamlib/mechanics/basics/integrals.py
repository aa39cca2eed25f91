"""Integrate something that varies along a line, given as a formula or as a Python function."""

from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from beamlib.mechanics.basics.coordinate import is_function, symbols_in
from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.basics.values import Inputs, is_symbolic

Function = Callable[[Value], Value]


def as_function(
    inputs: Inputs, name: str, given: Value, unit: str, x: Value, check: Value = Inputs.real
) -> Function:
    """A constant, a formula in the symbol x or a Python function, as a function of bare values.

    A Python function is handed positions with units if ``inputs`` has seen any. ``check`` is a
    method of ``Inputs``, such as ``Inputs.positive``.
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
def _constant(value: Value, at: Value) -> Value:
    return value


def _called(
    inputs: Inputs, name: str, given: Function, unit: str, check: Value, at: Value
) -> Value:
    return check(copy(inputs), name, given(inputs.result(at, "m")), unit)


@dataclass(frozen=True)
class _Formula:
    name: str
    formula: Value
    unit: str
    x: Value
    check: Value

    def __call__(self, at: Value) -> Value:
        is_exact = is_symbolic(at) or self._in_floats is None
        value = self.formula.subs(self.x, at) if is_exact else self._in_floats(at)
        return self.check(Inputs(), self.name, value, self.unit)

    def __reduce__(self) -> tuple[type["_Formula"], tuple[Value, ...]]:
        return _Formula, (self.name, self.formula, self.unit, self.x, self.check)

    @cached_property
    def _in_floats(self) -> Value:
        from sympy import lambdify

        return lambdify([self.x], self.formula) if self.formula.free_symbols == {self.x} else None


def position_symbol(name: str, x: Value, *formulas: Value) -> Value:
    """The symbol given, or else the one in the formulas that is called ``name``, or else None."""
    if x is not None:
        if not (is_symbolic(x) and x.is_Symbol):
            raise TypeError(f"{name} must be the SymPy symbol for position, not {x!r}.")
        return x
    symbols = (symbol for formula in formulas for symbol in symbols_in(formula))
    return next((symbol for symbol in symbols if symbol.name == name), None)


def integral(name: str, integrand: Function, start: Value, end: Value) -> Value:
    """Exact if the integrand or its limits are symbolic, and else by adaptive quadrature."""
    span = end - start
    sample = integrand(start + span * 0.4321)  # off-centre, where a formula is seldom zero
    if any(map(is_symbolic, [span, *np.ravel(sample)])):
        return _exact(name, lambda s: span * integrand(start + span * s))
    return span * _numeric(name, lambda s: integrand(start + span * s))


def _exact(name: str, integrand: Function) -> Value:
    import sympy

    s = sympy.Dummy("s", positive=True)

    def over(formula: Value, start: Value, end: Value) -> Value:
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

    def whole(formula: Value) -> Value:
        return sympy.factor(sum(over(*piece) for piece in _pieces(sympy.sympify(formula), s)))

    return np.frompyfunc(whole, 1, 1)(integrand(s))


def _pieces(formula: Value, s: Value) -> Iterator[tuple[Value, Value, Value]]:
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


def _numeric(name: str, integrand: Function) -> Value:
    from scipy.integrate import quad_vec

    # The tolerance follows the size of the integrand, because the integral itself may be zero.
    size = max(np.abs(integrand(s)).max() for s in (np.arange(16) + 0.4321) / 16) or 1.0
    value, error = quad_vec(
        lambda s: integrand(s) / size, 0, 1, epsabs=1e-11, epsrel=1e-11, norm="max", limit=200
    )
    if not error < 1e-5:
        raise _not_finite(name)
    return size * (value if np.ndim(value) else float(value))


def _not_finite(name: str) -> ValueError:
    return ValueError(f"{name} has no finite value: what is integrated is infinite or too ragged.")
