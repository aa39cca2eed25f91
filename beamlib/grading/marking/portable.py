"""Rebuild an author's function, or a value that it uses, from a key."""

import importlib
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

import beamlib
from beamlib.quantities.registry import units

Packed = dict[str, Any]


def unpack(packed: Packed) -> Any:
    """Rebuild a value. This runs the author's code, and never a student's."""
    ((kind, content),) = packed.items()
    match kind:
        case "plain":
            return content
        case "array":
            return np.array(unpack(content))
        case "list" | "tuple" | "dict":
            return {"list": list, "tuple": tuple, "dict": dict}[kind](map(unpack, content))
        case "quantity":
            return units.Quantity(unpack(content[0]), content[1])
        case "unit":
            return units.Unit(content)
        case "import":
            return _imported(*content)
    scope = {name: unpack(value) for name, value in content["names"].items()}
    exec(content["source"], scope)
    function = scope[content["name"]]
    function.__defaults__ = unpack(content["defaults"])
    function.__kwdefaults__ = unpack(content["keyword_defaults"])
    return function


def required_parameters(function: Callable[..., Any]) -> list[str]:
    parameters = inspect.signature(function).parameters.values()
    return [parameter.name for parameter in parameters if parameter.default is parameter.empty]


def _imported(module: str, name: str) -> object:
    """A key may name the module in which a public name was once defined."""
    if module.startswith("beamlib.") and name in dir(beamlib):
        return getattr(beamlib, name)
    found = importlib.import_module(module)
    return getattr(found, name) if name else found
