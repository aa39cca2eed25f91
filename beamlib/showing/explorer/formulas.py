"""Translate SymPy formulas to JavaScript, with tables for what has no closed form."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike
from sympy.core.function import AppliedUndef, UndefinedFunction
from sympy.logic.boolalg import Boolean
from sympy.printing.codeprinter import PrintMethodNotImplementedError
from sympy.printing.jscode import JavascriptCodePrinter
from sympy.utilities.lambdify import implemented_function

from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.basics.values import is_quantity

MOST_TABLE_ENTRIES = 50_000

Condition: TypeAlias = bool | Boolean
"""Such as ``x < L``, or several joined by ``&`` and ``|``."""
Formula: TypeAlias = "Value | Condition"


def tabulated(values: ArrayLike, *grids: ArrayLike) -> UndefinedFunction:
    """A function for explorer formulas that interpolates linearly in a table.

    Args:
        values: Up to 50,000 finite plain numbers in SI units, with one axis for each grid.
        *grids: For each argument, two or more plain numbers in SI units, in rising order.
            Beyond a grid, the value at its end holds.

    Returns:
        A SymPy function, with one argument for each grid.

    >>> from beamlib import tabulated
    >>> square = tabulated([0, 1, 4], [0, 1, 2])
    >>> float(square(1.5))
    2.5
    """
    from scipy.interpolate import RegularGridInterpolator

    if any(map(is_quantity, (values, *grids))):
        raise TypeError("A table holds plain numbers in SI units. Strip the units with .m_as().")
    table = np.asarray(values, dtype=float)
    axes = [np.asarray(grid, dtype=float) for grid in grids]
    if table.size > MOST_TABLE_ENTRIES:
        raise ValueError(f"A table holds at most {MOST_TABLE_ENTRIES} values, not {table.size}.")
    if not np.isfinite(table).all():
        raise ValueError("values must all be finite.")
    if not axes or any(axis.size < 2 or np.any(np.diff(axis) <= 0) for axis in axes):
        raise ValueError("Each grid must be two or more numbers in rising order.")
    interpolate = RegularGridInterpolator(axes, table)

    def look_up(*point: float) -> float:
        inside = [np.clip(float(at), a[0], a[-1]) for at, a in zip(point, axes, strict=True)]
        return float(interpolate(inside)[0])

    digest = hashlib.sha256(b"".join(array.tobytes() for array in (table, *axes))).hexdigest()
    function = implemented_function(f"table_{digest[:12]}", look_up)
    function.table = {
        "grids": [axis.tolist() for axis in axes],
        "values": [float(f"{value:.8g}") for value in table.flat],
    }
    return function


def as_formula(value: Formula) -> sp.Basic:
    """A number, quantity or expression as a SymPy expression in SI units."""
    if isinstance(value, str):
        raise TypeError(f"{value!r} is text, where a number or a SymPy formula is needed.")
    return sp.sympify(value.to_base_units().magnitude if is_quantity(value) else value, strict=True)


class Translator:
    """Writes formulas as bodies of JavaScript functions of ``(v, table)``.

    ``v`` holds the sliders' values and then a mark's own variables. Symbols go by position, so no
    name that an author chose ever becomes code.
    """

    def __init__(
        self, variables: Sequence[sp.Symbol], constants: Mapping[sp.Symbol, Value]
    ) -> None:
        self.variables = list(variables)
        self.constants = {symbol: as_formula(value) for symbol, value in constants.items()}
        self.tables: dict[str, object] = {}

    def prepare(self, formula: Formula, own: Sequence[sp.Symbol] = ()) -> sp.Basic:
        """The formula with its constants put in; every symbol left must have a value."""
        known = [*self.variables, *own]
        constants = {key: value for key, value in self.constants.items() if key not in known}
        prepared = as_formula(formula).xreplace(constants)
        for symbol in sorted(prepared.free_symbols - set(known), key=str):
            if str(symbol) in map(str, [*known, *constants]):
                raise ValueError(
                    f"There are two symbols called {symbol}, with different assumptions. "
                    "Use the same one in the formulas and in the sliders or constants."
                )
            raise ValueError(f"{symbol} has no value. Give it a Slider, or list it in constants.")
        return prepared

    def __call__(self, formulas: Sequence[Formula], own: Sequence[sp.Symbol] = ()) -> str:
        prepared = [self.prepare(formula, own) for formula in formulas]
        shared, results = sp.cse(prepared, symbols=sp.numbered_symbols(cls=sp.Dummy))
        names = {symbol: f"v[{index}]" for index, symbol in enumerate([*self.variables, *own])}
        names |= {symbol: f"c{index}" for index, (symbol, _) in enumerate(shared)}
        printer = _Printer(names, self.tables)
        lines = [f"const {names[symbol]} = {printer.code(part)};" for symbol, part in shared]
        return "".join(lines) + f"return [{', '.join(map(printer.code, results))}];"


class _Printer(JavascriptCodePrinter):
    def __init__(self, names: Mapping[sp.Symbol, str], tables: dict[str, object]) -> None:
        super().__init__({"strict": True})
        self.names, self.tables = names, tables

    def code(self, formula: sp.Basic) -> str:
        try:
            return " ".join(self._print(formula).split())
        except PrintMethodNotImplementedError:
            raise ValueError(
                f"The browser cannot evaluate {formula}. Work out sums and integrals with "
                ".doit(), or compute the values in Python and pass them through tabulated()."
            ) from None

    def _print(self, expr: sp.Basic, **options: object) -> str:
        if isinstance(expr, sp.Symbol):
            return self.names[expr]
        if isinstance(expr, sp.logic.boolalg.BooleanAtom):
            return str(bool(expr)).lower()
        if isinstance(expr, sp.Float | sp.NumberSymbol):
            return repr(float(expr))
        if expr is sp.nan:
            return "NaN"
        if isinstance(expr, AppliedUndef) and hasattr(expr.func, "table"):
            self.tables[expr.name] = expr.func.table
            return f'table("{expr.name}", {", ".join(map(self._print, expr.args))})'
        if isinstance(expr, sp.sinc):
            return self._print(expr.rewrite(sp.sin))
        if isinstance(expr, sp.Piecewise):
            branches = (f"({self._print(c)}) ? ({self._print(e)}) : " for e, c in expr.args)
            return f"({''.join(branches)}NaN)"
        return super()._print(expr, **options)
