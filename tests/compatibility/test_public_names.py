"""A call that worked in a release still works.

``public_names.txt`` lists each released call and command. Running this file prints today's list:
add its new lines to the record, and take none away.
"""

import argparse
import dataclasses
import importlib
import inspect
import re
from pathlib import Path

import beamlib
from beamlib.cli import make_parser
from beamlib.grading.checks import Checks

RECORD = Path(__file__).with_name("public_names.txt")
REFERENCE = (Path(__file__).parents[2] / "book" / "manual" / "api.md").read_text("utf-8")
MODULES = (
    "",
    ".grading",
    ".grading.ask",
    ".grading.classroom",
    ".showing.sketch",
    ".showing.style",
)


def parameters(function):
    """As in ``x y= *k *z=``: a star if it goes by keyword only, and = if it has a default."""
    words = []
    for name, p in inspect.signature(function).parameters.items():
        optional = p.default is not p.empty or p.kind in (p.VAR_KEYWORD, p.VAR_POSITIONAL)
        by_keyword = p.kind in (p.KEYWORD_ONLY, p.VAR_KEYWORD)
        words += ["*" * by_keyword + name + "=" * optional] * (name != "self")
    return words


def calls(name, value, may_be_made=True):
    is_class = inspect.isclass(value) and not issubclass(value, Exception)
    yield name, parameters(value) if (is_class and may_be_made) or inspect.isfunction(value) else []
    if is_class:
        ours = [base for base in value.__mro__ if base.__module__.startswith("beamlib")]
        members = {member for base in ours for member in vars(base)}
        if dataclasses.is_dataclass(value):
            members |= {field.name for field in dataclasses.fields(value)}
        for member in sorted(member for member in members if not member.startswith("_")):
            method = getattr(value, member, None)
            is_method = inspect.isfunction(method) or inspect.ismethod(method)
            yield f"{name}.{member}", parameters(method) if is_method else []


def commands(name, parser):
    words = []
    for action in parser._actions[1:]:
        if isinstance(action, argparse._SubParsersAction):
            for word, inner in action.choices.items():
                yield from commands(f"{name}:{word}", inner)
        else:
            flag = f"*{action.option_strings[0]}" if action.option_strings else action.dest
            words.append(flag + "=" * (not action.required or action.nargs == "*"))
    yield name, words


def surface():
    found = dict(commands("beamlib", make_parser())) | dict(calls("check", Checks, False))
    for module in (importlib.import_module(f"beamlib{part}") for part in MODULES):
        for name in module.__all__:
            found |= calls(f"{module.__name__}.{name}", getattr(module, name))
    for module, name in re.findall(r"autoclass:: (\S+)\.(\w+)\(\)", REFERENCE):
        found |= calls(name, getattr(importlib.import_module(module), name), False)
    return found


def still_works(old, new):
    def in_order(words):
        return [word.rstrip("=") for word in words if word[0] != "*"]

    def keywords(words, ending=""):
        return {word.strip("*=") for word in words if word.endswith(ending)}

    return (
        in_order(new)[: len(in_order(old))] == in_order(old)
        and keywords(old) <= keywords(new)
        and keywords(new) - keywords(new, "=") <= keywords(old) - keywords(old, "=")
    )


def recorded():
    return [line.split() for line in RECORD.read_text("utf-8").splitlines()]


def test_every_released_call_still_works():
    now = surface()
    assert [n for n, *old in recorded() if n not in now or not still_works(old, now[n])] == []


def test_every_public_name_is_recorded_and_documented():
    assert surface().keys() <= {name for name, *_ in recorded()}
    assert [name for name in beamlib.__all__ if not re.search(rf"[.`]{name}\b", REFERENCE)] == []


def test_the_comparison_sees_a_break():
    old = ["x", "y=", "*k"]
    assert still_works(old, ["x", "y=", "z=", "*k=", "*more="])
    for broken in (["y=", "x", "*k"], ["x", "y", "*k"], ["x", "y="], [*old, "*needed"]):
        assert not still_works(old, broken)


if __name__ == "__main__":
    for name, words in surface().items():
        print(name, *words)
