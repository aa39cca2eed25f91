"""The rectangle's two torsion factors as SymPy functions of w/t.

A symbolic result stays exact and short, β(w/t) w t³, and yet gives numbers through ``evalf``,
``lambdify`` and ``jscode``.
"""

from collections.abc import Callable

import sympy
from sympy.printing.printer import Printer

from beamlib.mechanics.basics.types import Bare
from beamlib.mechanics.bending.sections import series


class _Factor(sympy.Function):
    nargs = 1
    letter: str
    _imp_: Callable[[Bare], Bare]  # where lambdify looks for the numerical function

    def _eval_is_positive(self) -> bool | None:
        return self.args[0].is_positive or None

    def _eval_evalf(self, precision: int) -> sympy.Float | None:
        ratio = self.args[0]
        return sympy.Float(self._imp_(float(ratio))) if ratio.is_number else None

    def _latex(self, printer: Printer, exp: str | None = None) -> str:
        power = f"^{{{exp}}}" if exp else ""
        return rf"{self.letter}{power}\!\left({printer._print(self.args[0])}\right)"

    def _javascript(self, printer: Printer) -> str:
        return f"({printer._print(self._imp_(self.args[0]))})"


class StiffnessFactor(_Factor):
    """β(w/t) = J / wt³."""

    letter = r"\beta"
    _imp_ = staticmethod(series.stiffness_factor)


class StrengthFactor(_Factor):
    """α(w/t) = T / τwt²."""

    letter = r"\alpha"
    _imp_ = staticmethod(series.strength_factor)
