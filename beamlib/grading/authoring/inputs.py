"""Draw the inputs on which a function is tried."""

import inspect
import random
from collections.abc import Callable, Mapping

import numpy as np

from beamlib.grading.authoring.errors import AssignmentError
from beamlib.grading.marking.key import rounded
from beamlib.grading.marking.measures import measure
from beamlib.grading.marking.portable import required_parameters
from beamlib.quantities import quantity


def draw_inputs(
    function: Callable[..., object], ranges: Mapping[str, object], seed: str, calls: int
) -> list[list[object]]:
    """The arguments of each call, in the function's own order."""
    order = list(inspect.signature(function).parameters)[: len(ranges)]
    if set(order) != set(ranges) or not set(required_parameters(function)) <= set(ranges):
        raise AssignmentError(
            f"{function.__name__}: inputs lists {', '.join(ranges)}, "
            f"but the function takes {inspect.signature(function)}."
        )
    ends = {name: _ends(name, spec) for name, spec in ranges.items() if not callable(spec)}
    generators = {name: random.Random(f"{seed}/{name}") for name in ranges}
    drawn = []
    for call in range(calls):
        values: dict[str, object] = {}
        for name, rng in generators.items():
            if callable(draw := ranges[name]):
                values[name] = _plain(_call(name, draw, {"rng": rng, "call": call, **values}))
            else:
                values[name] = _between(*ends[name], rng)
        drawn.append([values[name] for name in order])
    return drawn


def _ends(name: str, spec: object) -> tuple[float, float]:
    if not isinstance(spec, tuple | list) or len(spec) != 2:
        raise AssignmentError(f"The input {name} must be a pair (low, high) or a function of rng.")
    low, high = (measure(quantity(end) if isinstance(end, str) else end)[0] for end in spec)
    return low, high


def _between(low: float, high: float, rng: random.Random) -> float:
    if isinstance(low, int) and isinstance(high, int):
        return low + int(rng.random() * (high - low + 1))
    return rounded(low + rng.random() * (high - low), 9)


def _call(name: str, draw: Callable[..., object], known: Mapping[str, object]) -> object:
    wanted = required_parameters(draw)
    if unknown := [parameter for parameter in wanted if parameter not in known]:
        raise AssignmentError(f"The input {name} uses {unknown[0]}, which is not listed before it.")
    return draw(
        **{p: np.array(known[p]) if isinstance(known[p], list) else known[p] for p in wanted}
    )


def _plain(value: object) -> object:
    value = measure(value)[0]
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(part) for part in value]
    return rounded(value, 12) if isinstance(value, float) else value
