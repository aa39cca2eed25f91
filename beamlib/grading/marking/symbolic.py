"""Work out a SymPy expression, including whatever a student has left unevaluated."""

from collections.abc import Mapping

import sympy as sp
from sympy.core.evalf import PrecisionExhausted
from sympy.core.function import AppliedUndef

_KINKS = (
    sp.Abs, sp.sign, sp.Piecewise, sp.Min, sp.Max, sp.Heaviside, sp.DiracDelta,
    sp.SingularityFunction,
)  # fmt: skip
_BINDERS = (sp.Integral, sp.Sum, sp.Product)


def opened(value: sp.Basic) -> object:
    """A matrix, array or set as a list, and an equation or a polynomial as its expression."""
    if isinstance(value, sp.Expr) and value.has(sp.ImmutableMatrix):
        value = value.doit()  # an integral or a derivative of a whole matrix
    if isinstance(value, sp.MatrixExpr):
        value = value.as_explicit()
    if isinstance(value, sp.MatrixBase | sp.NDimArray):
        return value.tolist() if value.shape else value[()]
    if isinstance(value, sp.Tuple) or (isinstance(value, sp.FiniteSet) and len(value) == 1):
        return list(value)
    if isinstance(value, sp.Equality):
        named = [isinstance(side, sp.Symbol | AppliedUndef) for side in value.args]
        return opened(value.lhs if named == [False, True] else value.rhs)
    return value.as_expr() if isinstance(value, sp.Poly) else value


def carried_out(expression: sp.Expr) -> sp.Expr:
    """Without its O() terms, and with all done that cannot be summed numerically."""
    expression = expression.replace(sp.Order, lambda *_: sp.S.Zero)
    is_pending = expression.has(sp.Derivative, sp.Subs, sp.Limit, sp.UnevaluatedExpr)
    if is_pending or any(map(_defies_summing, expression.atoms(*_BINDERS))):
        symbols = expression.atoms(sp.Symbol) - expression.atoms(sp.Dummy)
        real = {symbol.name: sp.Symbol(symbol.name, real=True) for symbol in symbols}
        real |= {symbol.name: symbol for symbol in sp.ordered(symbols) if symbol.is_real}
        return expression.xreplace({symbol: real[symbol.name] for symbol in symbols}).doit()
    return expression


def value_at(expression: sp.Expr, point: Mapping[str, float]) -> complex | None:
    """Symbols are matched by name. None if the value cannot be found for certain."""

    def at(digits: int) -> complex:
        numbers = {
            symbol: sp.Integer(value) if isinstance(value, int) else sp.Float(value, digits)
            for symbol in expression.free_symbols
            for value in [point[str(symbol)]]
        }
        if not expression.has(*_BINDERS):
            return complex(sp.N(expression.xreplace(numbers), digits // 2))
        return _summed(expression.subs(numbers), digits // 2)

    try:
        value = at(30)
        if 0 < abs(value) < 1e-12:
            # Round-off shrinks as digits are added; a small value stays.
            finer = at(60)
            return 0j if abs(finer) < 1e-9 * abs(value) else finer
    except (OverflowError, ZeroDivisionError):
        return complex("nan")
    except (TypeError, PrecisionExhausted):
        return None
    return value


def constant_value(value: sp.Basic) -> complex | None:
    if not isinstance(value, sp.Expr):
        return None
    value = carried_out(value)
    return None if value.free_symbols else value_at(value, {})


def _defies_summing(part: sp.Expr) -> bool:
    """SymPy sums over one definite variable only, and loses most of its digits at a kink."""
    is_single = [len(limit) for limit in part.limits] == [3]
    return not is_single or part.function.has(*_BINDERS, *_KINKS)


def _summed(number: sp.Expr, digits: int) -> complex:
    if any(map(_defies_summing, number.atoms(*_BINDERS))):
        number = number.doit()
    try:
        return complex(sp.N(number, digits, strict=True))
    except PrecisionExhausted:
        # An integral that comes to zero has no digits either, so it is tried exactly.
        number = number.doit()
        return complex(sp.N(number, digits, strict=number.has(*_BINDERS)))
