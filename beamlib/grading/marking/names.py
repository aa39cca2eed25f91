"""Which of a notebook's names a piece of code binds, uses or may change."""

import ast
import keyword
import re
from collections.abc import Iterable, Iterator
from types import CodeType

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_ASSIGNED = re.compile(r"(?m)^[ \t`]*(?:def +(\w+)|(\w+(?: *, *\w+)*) *=(?!=| *\.\.\.))")


def bound(nodes: Iterable[ast.AST]) -> list[str]:
    """In order, without those local to a function or comprehension."""

    def walk(node: ast.AST) -> Iterator[str]:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.alias):
            yield node.asname or node.name.partition(".")[0]
        elif isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            yield node.id
        elif not isinstance(node, _FUNCTIONS + _COMPREHENSIONS):
            for child in ast.iter_child_nodes(node):
                yield from walk(child)

    return list(dict.fromkeys(name for node in nodes for name in walk(node)))


def used(nodes: Iterable[ast.AST]) -> set[str]:
    """Those that are read, now or when a function defined here is called."""
    names: set[str] = set()
    for node in nodes:
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
            names.add(node.id)
        if isinstance(node, ast.AugAssign) and isinstance(node.target, ast.Name):
            names.add(node.target.id)
        inside = used(ast.iter_child_nodes(node))
        if isinstance(node, _FUNCTIONS):
            inside -= {part.arg for part in ast.walk(node.args) if isinstance(part, ast.arg)}
            inside -= set(bound(node.body if isinstance(node.body, list) else []))
            inside |= used([*node.args.defaults, *filter(None, node.args.kw_defaults)])
        elif isinstance(node, _COMPREHENSIONS):
            inside -= set(bound(generator.target for generator in node.generators))
            inside |= used([node.generators[0].iter])
        names |= inside
    return names


def changed(nodes: Iterable[ast.AST]) -> set[str]:
    """Those changed in place, as by ``table[0] = 1`` or the statement ``rows.append(1)``."""
    names = set()
    for node in (part for top in nodes for part in ast.walk(top)):
        target: ast.AST | None = None
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            target = node.value.func if isinstance(node.value.func, ast.Attribute) else None
        elif isinstance(node, ast.Subscript | ast.Attribute) and isinstance(node.ctx, ast.Store):
            target = node
        while isinstance(target, ast.Subscript | ast.Attribute):
            target = target.value
        if isinstance(target, ast.Name):
            names.add(target.id)
    return names


def meant(source: str) -> list[str]:
    """Those that text seems meant to bind, though it may not be Python. A blank binds none."""
    words = re.findall(r"\w+", " ".join(map(" ".join, _ASSIGNED.findall(source))))
    return [word for word in words if word.isidentifier() and not keyword.iskeyword(word)]


def read_by(code: CodeType) -> set[str]:
    """The globals that a compiled function may read, among other names."""
    inner = (part for part in code.co_consts if isinstance(part, CodeType))
    return set(code.co_names).union(*map(read_by, inner))


def defines_function(node: ast.AST) -> bool:
    return any(isinstance(part, _FUNCTIONS) for part in ast.walk(node))


def single_imports(node: ast.stmt) -> list[ast.stmt]:
    """Each name of an import on its own, so that one that fails does not lose the others."""
    parts: list[ast.stmt]
    match node:
        case ast.Import(aliases):
            parts = [ast.Import([alias]) for alias in aliases]
        case ast.ImportFrom(module, aliases, level):
            parts = [ast.ImportFrom(module, [alias], level) for alias in aliases]
        case _:
            return [node]
    return [ast.copy_location(part, node) for part in parts]
