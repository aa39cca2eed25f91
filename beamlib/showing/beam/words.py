"""A beam in words: the text alternative of its drawing."""

from collections.abc import Sequence

from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.bending.beam import Beam, Couple, Force, Reaction, Spring
from beamlib.mechanics.bending.beam.parts import Load, Support
from beamlib.showing.beam.labels import points_down, size_of, written

_MOST_LISTED = 8


def describe(beam: Beam, reactions: Sequence[Reaction] = ()) -> str:
    sentences = [f"A beam of length {written(beam.length, 'm', drawn=False)}."]
    steps = beam._steps()
    lists = {
        "Supports": [_support(support) for support in beam.supports],
        "Hinges": [_at(x) for x in beam.hinges],
        "Stiffness": [f"{written(EI, 'N·m²', drawn=False)} from {_x(x)}" for x, EI in steps],
        "Loads": [_load(load) for load in beam.loads],
        "Reactions": [_reaction(reaction) for reaction in reactions],
    }
    if len(steps) == 1:
        del lists["Stiffness"]
    for title, items in lists.items():
        if len(items) > _MOST_LISTED:
            items[_MOST_LISTED:] = [f"and {len(items) - _MOST_LISTED} more"]
        if items:
            sentences.append(f"{title}: {'; '.join(items)}.")
    return " ".join(sentences)


def _x(x: Value) -> str:
    return f"x = {written(x, 'm', drawn=False)}"


def _at(x: Value) -> str:
    return f"at {_x(x)}"


def _support(support: Support) -> str:
    if not isinstance(support, Spring):
        return f"a {type(support).__name__.lower()} {_at(support.x)}"
    rates = [(support.k, "N/m", ""), (support.k_rotation, "N·m/rad", " in rotation")]
    texts = [written(k, unit, drawn=False) + kind for k, unit, kind in rates if k]
    return f"a spring of {' and '.join(texts) or 'no stiffness'} {_at(support.x)}"


def _push(value: Value, unit: str) -> str:
    direction = " down" if points_down(value) else " up" if value else ""
    return size_of(value, unit, drawn=False) + direction


def _twist(value: Value) -> str:
    sense = "clockwise" if points_down(value) else "counter-clockwise"
    return f"{size_of(value, 'N·m', drawn=False)} {sense}"


def _reaction(reaction: Reaction) -> str:
    parts = [_push(reaction.force, "N")] if reaction.force else []
    parts += [_twist(reaction.moment)] if reaction.moment else []
    return f"{' and '.join(parts) or 'none'} {_at(reaction.x)}"


def _load(load: Load) -> str:
    if isinstance(load, Force):
        return f"a force of {_push(load.force, 'N')} {_at(load.x)}"
    if isinstance(load, Couple):
        return f"a couple of {_twist(load.moment)} {_at(load.x)}"
    q0, q1 = _push(load.q0, "N/m"), _push(load.q1, "N/m")
    if q0 == q1:
        return f"a uniform load of {q0} from {_x(load.start)} to {_x(load.end)}"
    return f"a distributed load from {q0} {_at(load.start)} to {q1} {_at(load.end)}"
