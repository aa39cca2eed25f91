"""Rebuild an author's function, or a value that it uses, from a key."""

import importlib
import inspect
from collections.abc import Callable
from typing import TypedDict, cast

import numpy as np

import beamlib
from beamlib.quantities.registry import units

Packed = TypedDict(
    "Packed",
    {
        "plain": float | str | None,
        "array": "Packed",
        "list": "list[Packed]",
        "tuple": "list[Packed]",
        "dict": "list[Packed]",
        "quantity": "list[Packed | str]",
        "unit": str,
        "import": list[str],
        "function": "PackedFunction",
    },
    total=False,
)
"""A value as JSON holds it. It has just one of these entries."""


class PackedFunction(TypedDict):
    name: str
    source: str
    names: dict[str, Packed]
    defaults: Packed
    keyword_defaults: Packed


def unpack(packed: Packed) -> Callable[..., object]:
    """Rebuild a function. This runs the author's code, and never a student's."""
    function = _value(packed)
    if not callable(function):
        raise TypeError("The key holds no function here.")
    return function


def _value(packed: Packed) -> object:
    match packed:
        case {"plain": plain}:
            return plain
        case {"array": nested}:
            return np.array(_value(nested))
        case {"list": parts}:
            return list(map(_value, parts))
        case {"tuple": parts}:
            return tuple(map(_value, parts))
        case {"dict": pairs}:
            return {_value(key): _value(value) for key, value in (p["tuple"] for p in pairs)}
        case {"quantity": size_and_unit}:
            size, unit = cast(tuple[Packed, str], size_and_unit)  # JSON has no tuples.
            return units.Quantity(cast(float, _value(size)), unit)
        case {"unit": unit}:
            return units.Unit(unit)
        case {"import": home}:
            return _imported(*home)
    return _function(packed["function"])


def _function(packed: PackedFunction) -> object:
    scope = {name: _value(value) for name, value in packed["names"].items()}
    exec(packed["source"], scope)
    function = scope[packed["name"]]
    for name, part in (
        ("__defaults__", packed["defaults"]),
        ("__kwdefaults__", packed["keyword_defaults"]),
    ):
        setattr(function, name, _value(part))
    return function


def required_parameters(function: Callable[..., object]) -> list[str]:
    parameters = inspect.signature(function).parameters.values()
    return [parameter.name for parameter in parameters if parameter.default is parameter.empty]


def _imported(module: str, name: str) -> object:
    """A key may name the module in which a public name was once defined."""
    if module.startswith("beamlib.") and name in dir(beamlib):
        return getattr(beamlib, name)
    found = importlib.import_module(module)
    return getattr(found, name) if name else found
