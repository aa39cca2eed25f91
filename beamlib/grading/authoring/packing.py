"""Carry an author's function in a key: its source, and the values of the names that it uses."""

import ast
import dis
import linecache
import sys
from collections.abc import Collection, Iterator
from types import CodeType, FunctionType, ModuleType

import numpy as np

import beamlib
from beamlib.grading.authoring.errors import AssignmentError
from beamlib.grading.marking.key import rounded
from beamlib.grading.marking.portable import Packed, PackedFunction
from beamlib.quantities.registry import units

_DIGITS = 10


def pack_function(function: object, secret: Collection[object] = ()) -> Packed:
    """``secret`` holds the answers to function questions, whose source must not travel."""
    if not isinstance(function, FunctionType):
        raise AssignmentError(f"{function!r} must be a plain function or a lambda.")
    return _pack(function, function.__name__, secret, ())


def names_carried(packed: Packed) -> set[str]:
    """The notebook's names that a packed function uses, itself or through other functions."""
    names = packed["function"]["names"] if "function" in packed else {}
    return set(names).union(*map(names_carried, names.values()))


def _pack(
    value: object, name: str, secret: Collection[object], callers: tuple[object, ...]
) -> Packed:
    def inner(part: object, part_name: str = name) -> Packed:
        return _pack(part, part_name, secret, (*callers, value))

    if any(value is answer for answer in secret):
        raise AssignmentError(f"{name} answers a question, so a limit or follows cannot use it.")
    if any(value is caller for caller in callers):
        raise AssignmentError(f"{name} refers back to itself, so it cannot travel in the key.")
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        return {"plain": rounded(value, _DIGITS)}
    if value is None or isinstance(value, int | str):
        return {"plain": value}
    if isinstance(value, np.ndarray):
        return {"array": inner(value.tolist())}
    if type(value) is list:
        return {"list": [*map(inner, value)]}
    if type(value) is tuple:
        return {"tuple": [*map(inner, value)]}
    if type(value) is dict:
        return {"dict": [*map(inner, value.items())]}
    if isinstance(value, units.Quantity):
        return {"quantity": [inner(value.magnitude), f"{value.units:D}"]}
    if isinstance(value, units.Unit):
        return {"unit": f"{value:D}"}
    if home := _importable(value, name):
        return {"import": home}
    if not isinstance(value, FunctionType):
        raise AssignmentError(
            f"{name} is a {type(value).__name__}, which cannot travel in the key. "
            "Build it inside the function that uses it."
        )
    own_name, source = _source(value)
    outer = {name: value.__globals__[name] for name in _globals_used(value)}
    for free, cell in zip(value.__code__.co_freevars, value.__closure__ or (), strict=True):
        outer[free] = cell.cell_contents
    outer.pop(own_name, None)
    function: PackedFunction = {
        "name": own_name,
        "source": source,
        "names": {name: inner(outer[name], name) for name in sorted(outer)},
        "defaults": inner(value.__defaults__),
        "keyword_defaults": inner(value.__kwdefaults__),
    }
    return {"function": function}


def _importable(value: object, name: str) -> list[str] | None:
    """The module and the name to import, preferring the public ones, which last."""
    if isinstance(value, ModuleType):
        return [value.__name__, ""]
    if name in dir(beamlib) and getattr(beamlib, name) is value:
        return ["beamlib", name]
    home = getattr(value, "__module__", None) or "numpy"
    parts = home.split(".")
    for depth in range(1, len(parts) + 1) if home != "__main__" else ():
        module = ".".join(parts[:depth])
        for attribute in (getattr(value, "__name__", name), name):
            if getattr(sys.modules.get(module), attribute, None) is value:
                return [module, attribute]
    return None


def _globals_used(function: FunctionType) -> set[str]:
    def walk(code: CodeType) -> Iterator[str]:
        yield from (op.argval for op in dis.get_instructions(code) if op.opname == "LOAD_GLOBAL")
        for constant in code.co_consts:
            if isinstance(constant, CodeType):
                yield from walk(constant)

    return set(walk(function.__code__)) & function.__globals__.keys()


def _source(function: FunctionType) -> tuple[str, str]:
    """The name and the source of a definition. ``inspect`` cannot cut a lambda out of its line."""
    code = function.__code__
    spans = [
        ((line, start), (end_line, end))
        for line, end_line, start, end in code.co_positions()
        if line and end_line and start is not None and end
    ]
    candidates = [
        node
        for node in ast.walk(ast.parse("".join(linecache.getlines(code.co_filename))))
        if isinstance(node, ast.Lambda | ast.FunctionDef)
        and node.lineno == code.co_firstlineno
        and getattr(node, "name", "<lambda>") == code.co_name
        and all(
            (node.lineno, node.col_offset) <= start
            and end <= (node.end_lineno, node.end_col_offset)
            for start, end in spans
        )
    ]
    if not candidates:
        raise AssignmentError(f"The source of {code.co_name} cannot be found. Is it decorated?")
    node = candidates[-1]
    # Defaults travel as values, and annotations may name what is not there.
    node.args.defaults, node.args.kw_defaults = [], [None] * len(node.args.kwonlyargs)
    for argument in ast.walk(node.args):
        if isinstance(argument, ast.arg):
            argument.annotation = None
    if isinstance(node, ast.Lambda):
        return "_function", f"_function = {ast.unparse(node)}"
    node.returns = None
    return node.name, ast.unparse(node)
