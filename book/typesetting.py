"""Lay out the formula sheet. The formulas come from beamlib; none is written here."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

import sympy as sp

# The order in which the book writes its letters: Ewt³, where SymPy would put Et³w.
_LETTERS = (
    r"F F_\text{min} F_\text{max} M_0 M q T S "
    "epsilon_0 V Gamma sigma_Y sigma_r tau_f sigma_x sigma_y tau_xy k_1 k_2 k_varphi "
    "E E_b E_1 E_2 G I I_y I_z J A A_s m n w t t_1 t_2 t_f D d N L L_s a b h p x"
)
_RANKS = {name: rank for rank, name in enumerate(_LETTERS.split())}
_STRUT = r"\rule[-1.2em]{0pt}{3em}"
# Roughly the longest LaTeX source that fits across a phone. Longer formulas scroll by themselves.
_LONGEST_INLINE = 85


def typeset(formula: sp.Expr, form: Callable[[sp.Expr], sp.Expr]) -> str:
    """LaTeX for a formula, after ``form`` has tidied it."""
    letters = sorted(formula.free_symbols, key=lambda s: (_RANKS.get(s.name, len(_RANKS)), s.name))
    ranked = {s: sp.Symbol(f"s{i:02}", **s.assumptions0) for i, s in enumerate(letters)}
    names = {stand_in: sp.latex(letter) for letter, stand_in in ranked.items()}
    return sp.latex(form(formula.xreplace(ranked)), symbol_names=names, ln_notation=True)


@dataclass
class Sheet:
    """One chapter's part of the formula sheet. It displays as Markdown."""

    chapter: str
    formulas: dict[tuple[str, str], sp.Expr] = field(default_factory=dict)
    paragraphs: list[str] = field(default_factory=list)

    def add(
        self,
        title: str,
        anchor: str,
        validity: str,
        formulas: Mapping[str, sp.Expr] | None = None,
        form: Callable[[sp.Expr], sp.Expr] = sp.factor,
    ) -> None:
        """An entry, linked to the heading ``anchor``. Each formula's key is its left-hand side."""
        link = f"[Derivation](../chapters/{self.chapter}.ipynb#{anchor})"
        self.paragraphs.append(f"**{title}.** {validity} {link}.")
        short, long = [], []
        for name, formula in (formulas or {}).items():
            self.formulas[title, name] = formula
            relation = "" if name.endswith((r"\approx", r"\le", r"\ge")) else "="
            equation = f"{name} {relation} {typeset(formula, form)}"
            if len(equation) > _LONGEST_INLINE:
                long.append(f"$$\n{equation}\n$$")
            else:
                short.append(rf"$\displaystyle {_STRUT}\quad {equation}\quad$")
        self.paragraphs += filter(None, [" ".join(short), *long])

    def table(self, headings: list[str], rows: Iterable[Iterable[float]]) -> None:
        """Values from a routine that has no closed form."""
        numbers = [[f"{value:.4g}" for value in row] for row in rows]
        lines = [headings, ["--:"] * len(headings), *numbers]
        self.paragraphs.append("\n".join(f"| {' | '.join(line)} |" for line in lines))

    def _repr_markdown_(self) -> str:
        return "\n\n".join(self.paragraphs)
