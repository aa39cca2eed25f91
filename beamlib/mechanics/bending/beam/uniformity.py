"""Refuse a load or a stiffness that is a formula in position, which would be solved as uniform."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from beamlib.mechanics.basics.coordinate import (
    OTHER_NAMES_FOR_X,
    question_constants,
    refuse_coordinate,
    symbols_in,
)
from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.bending.beam.parts import Distributed, Load

if TYPE_CHECKING:
    from sympy import Expr, Symbol

LOAD_CURE = (
    "Distributed(start, end, q0, q1) takes the values at its two ends and is straight between "
    "them: follow a curve with several short ones."
)
STIFFNESS_CURE = (
    "Give EI or section in steps, as in EI={0: first, L/2: second}, or give the variation to "
    "rayleigh_ritz as taper."
)
CURE = f"{LOAD_CURE} {STIFFNESS_CURE}"


def check_uniform(
    steps: Sequence[tuple[Value, Value]], loads: Sequence[Load], places: Iterable[Value]
) -> "frozenset[Symbol]":
    """Returns the symbols that the loads and EI take for constants, and that mark no place."""
    places, names = list(places), ("X", *OTHER_NAMES_FOR_X)
    values = [EI for _, EI in steps]
    for EI in values:
        refuse_coordinate("EI", EI, "x", STIFFNESS_CURE)
        question_constants({"EI": EI}, places, names, STIFFNESS_CURE)
    for index, load in enumerate(loads):
        if isinstance(load, Distributed):
            ends = {f"loads[{index}].{end}": q for end, q in vars(load).items() if end[0] == "q"}
            if not _is_cut_at_x(load):
                for name, q in ends.items():
                    refuse_coordinate(name, q, "x", LOAD_CURE)
            question_constants(ends, places, names, LOAD_CURE)
            values += ends.values()
    return frozenset(symbols_in(*values) - symbols_in(*places))


def _is_cut_at_x(load: Distributed) -> bool:
    """Whether x is an end of the load, as in a ramp up to wx/L, or a total P as P/x."""
    limits = {symbol for symbol in symbols_in(load.start, load.end) if symbol.name == "x"}
    if not limits & symbols_in(load.q0, load.q1):
        return False
    total: Expr = (load.q0 + load.q1) * (load.end - load.start)
    return load.q0 != load.q1 or not limits & total.cancel().free_symbols
