"""The unit that follows the number: products, quotients, powers and brackets."""

import re

import pint

from beamlib.quantities.names import unit_names
from beamlib.quantities.registry import units

MAX_POWER = 12
MAX_BRACKETS = 10

_WORD = re.compile(r"g_0|[^\W\d]+|[%‰°]")
_EXPONENT = r"[-+]?[0-9]+(?:\.[0-9]+)?"
_POWER = re.compile(
    rf" ?\^ ?(?:\( ?({_EXPONENT}) ?(?:/ ?([1-9]) ?)?\)|({_EXPONENT}))|(-?[1-9])(?![0-9]|\.[0-9])"
)
_DIVIDE = re.compile(r" ?/ ?")
_TIMES = re.compile(r" ?\* ?| x |[-. ](?=[^ )])|(?=[^\W\d]|[(√])")
_TEMPERATURE = re.compile(
    r"(?:(?:°|\bdeg(?:rees?)?) ?([CF])|(?:(?:°|\bdeg(?:rees?)?) ?|\b)(?i:(c)elsius|(f)ahrenheit))\b"
)

Powers = list[tuple[str, float]]


def parse_unit(text: str) -> pint.Unit:
    """The Pint unit for text that has had its look-alike signs made plain."""
    if text.count("(") > MAX_BRACKETS:
        raise ValueError("the unit has too many brackets.")
    text = _TEMPERATURE.sub(lambda scale: f"deg{''.join(scale.groups('')).upper()}", text)
    text = re.sub(r"(?:°|\bdeg(?:rees?)?) ?(K|[Kk]elvin)\b", "K", text)
    text = re.sub(r"\bper\b", "/", text).replace("Δdeg", "delta_deg").replace("sqrt", "√")
    reader = _Reader(text.removesuffix("."))
    powers = reader.product() if reader.text else []
    if reader.rest:
        raise ValueError(f"the unit makes no sense from {reader.rest.strip()!r} on.")

    unit = units.dimensionless
    for name, power in powers:
        # In ppm/°C, a degree is a step in temperature and not a temperature.
        is_step = name in ("degC", "degF") and powers != [(name, 1)]
        factor = units.Unit(f"delta_{name}" if is_step else name)
        unit *= factor ** (int(power) if power == int(power) else power)
    if sum(abs(power) for _, power in powers) > 2 * MAX_POWER:
        raise ValueError("the powers in the unit are too large.")
    return unit


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = self.rest = text

    def take(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        if found := re.match(pattern, self.rest):
            self.rest = self.rest[found.end() :]
        return found

    def product(self) -> Powers:
        powers = [] if self.take(r"1? ?(?=/)") else self.factor()
        divided = False
        while True:
            if self.take(_DIVIDE):
                powers += _raised(self.factor(), -1)
                divided = True
            elif self.take(_TIMES):
                factor = self.factor()
                if divided:
                    raise ValueError(
                        "a product after / is ambiguous. Use brackets, as in J/(kg·K), "
                        "or put it before the /."
                    )
                if powers[-1:] == factor == [("meter", 1)]:
                    raise ValueError("'m m' is ambiguous. Write mm or m².")
                powers += factor
            else:
                return powers

    def factor(self) -> Powers:
        root = 0.5 if self.take("√ ?(?!√)") else 1
        if self.take(r"\( ?"):
            inside = self.product()
            if not self.take(r" ?\)"):
                raise ValueError("a bracket in the unit is not closed.")
            return _raised(inside, root * self.power())
        if word := self.take(_WORD):
            # The power in Nm² belongs to the metre alone.
            *first, last = [(name, 1.0) for name in unit_names(word[0])]
            return _raised(first + _raised([last], self.power()), root)
        if not self.rest:
            raise ValueError("the unit stops short.")
        if self.rest[0].isdigit():
            raise ValueError("it must hold one number, followed by one unit.")
        raise ValueError(f"the unit makes no sense from {self.rest!r} on.")

    def power(self) -> float:
        found = self.take(_POWER)
        return float(found[1] or found[3] or found[4]) / int(found[2] or 1) if found else 1


def _raised(powers: Powers, exponent: float) -> Powers:
    raised = [(name, power * exponent) for name, power in powers]
    if any(abs(power) > MAX_POWER for _, power in raised):
        raise ValueError(f"a power in the unit is beyond {MAX_POWER}.")
    return raised
