"""A page's statements, and which of the earlier ones a cell depends on."""

import ast
import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from beamlib.grading.marking import names
from beamlib.grading.marking.browser.outputs import CELL_FILE

_USED_UP = re.compile(r"(iter|map|zip|filter|open|default_rng|Random|RandomState)$")


class Statement:
    def __init__(self, node: ast.stmt) -> None:
        parts = [*ast.walk(node)]
        self.node = node
        self.binds = set(names.bound([node]))
        self.uses = names.used([node])
        self.changes = names.changed([node])
        self.defines_function = names.defines_function(node)
        self.sets = {name for part in parts if isinstance(part, ast.Global) for name in part.names}
        updates = any(isinstance(part, ast.AugAssign) for part in parts)
        self.is_forceful = self.defines_function and bool(self.changes or self.sets or updates)
        """Whether it defines a function that may change what it is given, or what it can reach."""
        match node:
            case ast.Assign(value=ast.Call(maker)):
                self.is_used_up = bool(_USED_UP.search(ast.unparse(maker)))
            case _:
                self.is_used_up = isinstance(getattr(node, "value", None), ast.GeneratorExp)


@lru_cache(maxsize=512)
def parse(source: str) -> tuple[Statement, ...]:
    nodes = ast.parse(source, CELL_FILE).body
    return tuple(Statement(part) for node in nodes for part in names.single_imports(node))


def needed(
    earlier: Sequence[Statement], cell: Sequence[Statement], also: Collection[str]
) -> list[Statement]:
    """A name that is wanted stays wanted, since an ``if`` or a loop may not bind it after all."""
    effects = _effects(earlier)
    wanted = {"*", *also}.union(*(statement.uses for statement in cell))
    while True:
        chosen, read = [], set(wanted)
        for statement, affected in zip(reversed(earlier), reversed(effects), strict=True):
            if affected & read:
                chosen.append(statement)
                read |= statement.uses
        # A function reads its names when it is called, which may be after they are bound again.
        if (more := wanted.union(*(s.uses for s in chosen if s.defines_function))) == wanted:
            return chosen[::-1]
        wanted = more


def _effects(statements: Sequence[Statement]) -> list[set[str]]:
    """The names that each may bind or change: itself, by a function, or by using one up."""
    forceful: dict[str, set[str]] = {}
    used_up: set[str] = set()
    effects = []
    for statement in statements:
        called = statement.uses & forceful.keys()
        changed = statement.changes.union(
            statement.uses & used_up, *(forceful[name] for name in called)
        )
        changed |= statement.uses - called if called else set()
        effects.append(statement.binds | changed)
        if statement.is_forceful or (called and statement.defines_function):
            forceful |= dict.fromkeys(statement.binds, changed | statement.sets)
        if statement.is_used_up:
            used_up |= statement.binds
    return effects
