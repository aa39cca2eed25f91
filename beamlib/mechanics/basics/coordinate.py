"""Notice a formula that varies with position where a model can take only a constant.

SymPy does not say which symbol is the coordinate. It is taken to be the one with the coordinate's
name, or one at which a curve is asked for. Weaker signs of it bring a warning.
"""

import warnings
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import TYPE_CHECKING

from typing_extensions import TypeIs

from beamlib.mechanics.basics.types import Expression, Value
from beamlib.mechanics.basics.values import is_quantity, is_symbolic

if TYPE_CHECKING:
    from sympy import Symbol

OTHER_NAMES_FOR_X = ("xi", "ξ", "s", "z")


def symbols_in(*values: object) -> "set[Symbol]":
    bare = (value.magnitude if is_quantity(value) else value for value in values)
    return {symbol for value in bare if is_symbolic(value) for symbol in value.free_symbols}


def is_function(value: object) -> TypeIs[Callable[..., Value]]:
    """Whether a value is a Python function or SymPy's Lambda."""
    return type(value).__name__ == "Lambda" if is_symbolic(value) else callable(value)


def refuse_coordinate(name: str, value: object, coordinate: str, cure: str) -> None:
    """Goes by the symbol's name, so that other assumptions do not hide it."""
    if any(symbol.name == coordinate for symbol in symbols_in(value)):
        raise ValueError(
            f"{name} is {value}, but cannot vary with {coordinate}. {cure} "
            f"If {coordinate} is a constant here, give it another name."
        )


def refuse_as_position(at: Value, constants: "Collection[Symbol]", cure: str) -> None:
    """A symbol that the solution took for a constant cannot also run along it."""
    for name in sorted({s.name for s in symbols_in(at)} & {s.name for s in constants}):
        raise ValueError(
            f"{name} is used here as the position, but the solution took it for a constant, the "
            f"same everywhere. {cure} If it is a constant, ask at a new symbol, and then put "
            f"{at} in its place with .subs()."
        )


def question_constants(
    values: Mapping[str, object], places: Iterable[Value], names: Collection[str], cure: str
) -> None:
    """Warn of a symbol that is named or used as a coordinate is, and is not among the places."""
    formulas = [place for place in places if is_symbolic(place)]
    for name, value in values.items():
        bare = value.magnitude if is_quantity(value) else value
        if not is_symbolic(bare):
            continue
        suspects = _used_as_coordinates(bare, formulas)
        suspects |= {symbol for symbol in bare.free_symbols if symbol.name in names}
        if found := sorted(symbol.name for symbol in suspects - symbols_in(*formulas)):
            warnings.warn(
                f"{name} is {value}, in which {' and '.join(found)} is taken for a constant. "
                f"If it is the position, the result is wrong. {cure}",
                stacklevel=3,
            )


def _used_as_coordinates(formula: Expression, places: list[Expression]) -> "set[Symbol]":
    """As u is in sin(πu/L), in a Piecewise on u < 2, and in sin(u) along an arc of length πR."""
    import sympy

    lengths, is_arc = symbols_in(*places), any(place.has(sympy.pi) for place in places)
    switches = formula.atoms(sympy.Rel, sympy.Heaviside, sympy.SingularityFunction)
    waves = formula.atoms(sympy.sin, sympy.cos, sympy.exp, sympy.Abs, sympy.Min, sympy.Max)
    return symbols_in(*switches, *(f for f in waves if is_arc or f.free_symbols & lengths))


def refuse_taper(length: Value, **values: Value) -> None:
    """For a uniform member's formula. A plain multiple or power of x may be an unknown size."""
    lengths = symbols_in(length)
    for name, value in values.items():
        bare = value.magnitude if is_quantity(value) else value
        if not is_symbolic(bare):
            continue
        for x in (symbol for symbol in bare.free_symbols - lengths if symbol.name == "x"):
            power = (x * bare.diff(x) / bare).cancel()
            if not power.is_number or bare.free_symbols & lengths:
                cure = "This formula is for a uniform member: for others, use strain_energy."
                refuse_coordinate(name, value, "x", cure)
