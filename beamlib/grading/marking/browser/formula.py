"""Turn a formula as it is written on paper, such as ``q0 (L - x)^2/6EI``, into Python."""

import re
import unicodedata
from collections.abc import Iterator, Mapping

MAX_LENGTH = 500

_FUNCTIONS = {
    name: name
    for name in [
        "sqrt",
        "exp",
        "log",
        "sin",
        "cos",
        "tan",
        "asin",
        "acos",
        "atan",
        "sinh",
        "cosh",
        "tanh",
        "sign",
    ]
} | {"ln": "log", "abs": "Abs", "arcsin": "asin", "arccos": "acos", "arctan": "atan"}
_SIGNS = str.maketrans(
    dict.fromkeys("−–", "-") | dict.fromkeys("·⋅×", "*") | {"÷": "/", "{": "(", "}": ")"}
)
_TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[^\W\d]\w*|\S")
_CLOSERS = {"(": ")", "[": "]"}


class Unclear(ValueError):
    """The text could be read in two ways, or in none. The message says how to write it."""


def to_python(text: str, variables: Mapping[str, str]) -> str:
    """``variables`` gives the Python name for each way of writing a symbol.

    >>> to_python("q0 (L - x)^2/6EI", {"q_0": "q_0", "L": "L", "x": "x", "EI": "EI"})
    'q_0 * (L - x)**2 / (6 * EI)'
    """
    if len(text) > MAX_LENGTH:
        raise Unclear(f"A formula may have {MAX_LENGTH} characters. Write a longer one in Python.")
    reader = _Reader([*_tokens(text, variables)])
    python = reader.listed()
    if reader.ahead:
        raise Unclear(f"The formula cannot be read at `{reader.ahead}`.")
    return python


class _Token(str):
    """A number, a sign, or a name as Python has it."""

    is_spaced = False
    """Whether a space came before it."""


def _tokens(text: str, variables: Mapping[str, str]) -> Iterator[_Token]:
    text = re.sub("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"^({power[0]})", text)
    text = re.sub("[¼-¾⅐-⅞]", lambda fraction: f"({fraction[0]})", text)
    text = re.sub(r"_\{(\w+)\}", r"_\1", text).replace("√", " sqrt")
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("**", "^")
    text = text.translate(_SIGNS)
    for match in _TOKEN.finditer(text):
        word = match[0]
        for index, part in enumerate(_names_in(word, variables) if word.isidentifier() else [word]):
            token = _Token(part)
            token.is_spaced = not index and text[: match.start()].endswith(" ")
            yield token


def _spelled(name: str) -> str:
    """``q_0`` and ``q0`` are spelt alike, and so are ``δ`` and ``delta``."""

    def letter(character: str) -> str:
        words = unicodedata.name(character, "").lower().replace("lamda", "lambda").split()
        if words[:1] != ["greek"]:
            return character
        return words[-1].capitalize() if "capital" in words else words[-1]

    return "".join(map(letter, name)).replace("_", "")


def _names_in(word: str, variables: Mapping[str, str]) -> list[str]:
    """A word is one name, or else symbols that are multiplied, as in ``FL``."""
    known = {"pi": "sp.pi"} | {name: f"sp.{sympy}" for name, sympy in _FUNCTIONS.items()}
    known |= {_spelled(name): python for name, python in variables.items()}
    if word in variables or _spelled(word) in known:
        return [variables.get(word) or known[_spelled(word)]]

    def splits(rest: str) -> Iterator[list[str]]:
        if not rest:
            yield []
        for name in filter(rest.startswith, filter(None, known)):
            yield from ([known[name], *tail] for tail in splits(rest.removeprefix(name)))

    readings = splits(_spelled(word)) if len(word) <= 20 else iter([])
    first, second = next(readings, None), next(readings, None)
    if not first:
        symbols = ", ".join(f"`{name}`" for name in dict.fromkeys(variables.values()))
        raise Unclear(f"`{word}` is not one of the symbols, which are {symbols}.")
    if second:
        raise Unclear(f"`{word}` can be read in two ways. Put `*` between its symbols.")
    return first


class _Reader:
    """Each method reads the longest piece of its kind, and returns it as Python."""

    def __init__(self, tokens: list[_Token]) -> None:
        self._tokens = tokens[::-1]

    @property
    def ahead(self) -> _Token:
        return self._tokens[-1] if self._tokens else _Token("")

    def _take(self, *wanted: str) -> str:
        return self._tokens.pop() if self.ahead in wanted else ""

    def listed(self) -> str:
        entries = [self._sum()]
        while self._take(","):
            if entries[-1][-1].isdigit() and self.ahead.isdigit() and not self.ahead.is_spaced:
                raise Unclear("Write a decimal with a point, and a list with spaces after commas.")
            entries.append(self._sum())
        return entries[0] if len(entries) == 1 else f"[{', '.join(entries)}]"

    def _sum(self) -> str:
        python = self._product()
        while sign := self._take("+", "-"):
            python = f"{python} {sign} {self._product()}"
        return python

    def _product(self) -> str:
        python = self._signed()
        while True:
            if self._take("/"):
                python = self._quotient(python)
            elif self._take("*") or self._factor_follows():
                python = f"{python} * {self._signed()}"
            else:
                return python

    def _quotient(self, top: str) -> str:
        """Letters set close after a stroke are all below it, as in the book's ``FL^3/3EI``."""
        is_number = not re.search(r"[^\W\d]", top)
        below = [self._signed()]
        while self._factor_follows():
            is_fraction = is_number and below[0].isdigit()
            if is_fraction or self.ahead.is_spaced or self.ahead in _CLOSERS:
                raise Unclear(
                    "It is not clear how much is below the stroke. Use brackets, as in "
                    "`F/(2 L)` or `(F/2) L`."
                )
            below.append(self._power())
        bottom = below[0] if len(below) == 1 else f"({' * '.join(below)})"
        # Python would make a decimal of 1/3.
        return f"sp.S({top}) / {bottom}" if is_number else f"{top} / {bottom}"

    def _factor_follows(self) -> bool:
        if re.match(r"[\d.]", self.ahead):
            raise Unclear(f"Put `*` or `^` before the number {self.ahead}.")
        return self.ahead in _CLOSERS or self.ahead[:1].isidentifier()

    def _signed(self) -> str:
        sign = self._take("+", "-")
        return f"{sign}{self._signed()}" if sign else self._power()

    def _power(self) -> str:
        base = self._atom()
        if not self._take("^"):
            return base
        return f"{base}**{re.sub(r'^[(]([0-9]+)[)]$', lambda whole: whole[1], self._signed())}"

    def _atom(self) -> str:
        if opener := self._take(*_CLOSERS):
            inside = self.listed()
            if not self._take(_CLOSERS[opener]):
                raise Unclear(f"A `{opener}` is not closed.")
            return inside if inside.startswith("[") else f"({inside})"
        if not (self.ahead[:1].isidentifier() or re.match(r"\.?\d", self.ahead)):
            where = f"cannot be read at `{self.ahead}`" if self.ahead else "is not finished"
            raise Unclear(f"The formula {where}.")
        token = self._tokens.pop()
        if token.startswith("sp.") and token != "sp.pi":
            if self.ahead not in _CLOSERS:
                raise Unclear(f"Put brackets round what `{token[3:]}` applies to.")
            return token + self._atom()
        return token
