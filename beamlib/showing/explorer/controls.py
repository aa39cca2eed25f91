"""What the reader of an explorer sets, and what is read back."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass

import sympy as sp

from beamlib.mechanics.basics.types import Value
from beamlib.quantities import quantity
from beamlib.showing.explorer.formulas import Condition


def size_in_si(unit: str) -> float:
    """How many SI units make one of this unit."""
    return float(quantity(f"1 {unit}").to_base_units().magnitude) if unit else 1.0


@dataclass(frozen=True)
class Slider:
    """A slider for one symbol. Its numbers are in ``unit``; the formulas get the value in SI.

    Args:
        symbol: The SymPy symbol that it sets.
        label: The text beside it.
        low: Its left end, a plain number.
        high: Its right end, above ``low``.
        value: Where it starts, from ``low`` to ``high``.
        unit: Such as ``"µm"``; none for a pure number.
        step: The gap between its positions, above zero. By default, a power of ten that gives
            40 to 400 steps.
        log: Whether its scale is logarithmic. Then ``low`` must be above zero, and ``step``
            is not used.
        play: The seconds for one sweep. This gives it a play button, for what moves in time.

    >>> import sympy as sp
    >>> from beamlib import Slider
    >>> Slider(sp.Symbol("L"), "Length", 50, 400, 100, "µm", step=10).value
    100
    """

    symbol: sp.Symbol
    label: str
    low: float
    high: float
    value: float
    unit: str = ""
    _: KW_ONLY
    step: float | None = None
    log: bool = False
    play: float | None = None

    def __post_init__(self) -> None:
        if not -math.inf < self.low < self.high < math.inf:
            raise ValueError(f"Slider {self.label!r} needs finite ends, with low below high.")
        if self.log and self.low <= 0:
            raise ValueError(f"Slider {self.label!r} is logarithmic, so low must be above zero.")
        if self.step is not None and not self.step > 0:
            raise ValueError(f"Slider {self.label!r} needs a step greater than zero.")
        if self.play is not None and not 0 < self.play < math.inf:
            raise ValueError(f"Slider {self.label!r} needs a play time greater than zero.")
        self._check(self.value)

    def _check(self, value: float) -> None:
        if not isinstance(value, int | float) or not self.low <= value <= self.high:
            span = f"{self.low} to {self.high} {self.unit}".strip()
            raise ValueError(f"{self.symbol} must be a plain number from {span}, not {value!r}.")

    def _to_json(self) -> dict[str, object]:
        round_step = 10.0 ** math.floor(math.log10((self.high - self.low) / 40))
        return {
            "name": str(self.symbol),
            "label": self.label,
            "unit": self.unit,
            "size": size_in_si(self.unit),
            "low": float(self.low),
            "high": float(self.high),
            "value": float(self.value),
            "step": float(self.step or round_step),
            "log": self.log,
            "play": self.play,
        }


@dataclass(frozen=True)
class Choice:
    """A menu for one symbol.

    Args:
        symbol: The SymPy symbol that it sets.
        label: The text beside it.
        options: Each option's text, and the plain number in SI units that it stands for. There are
            two or more, all different, and the menu starts on the first.

    >>> import sympy as sp
    >>> from beamlib import Choice
    >>> tip = Choice(sp.Symbol("c"), "Tip", {"free": 3, "guided": 12})
    >>> list(tip.options)
    ['free', 'guided']
    """

    symbol: sp.Symbol
    label: str
    options: Mapping[str, float]

    def __post_init__(self) -> None:
        if len(set(self.options.values())) < max(2, len(self.options)):
            raise ValueError(f"Choice {self.label!r} needs two or more options, all different.")

    def _check(self, value: float) -> None:
        if value not in self.options.values():
            raise ValueError(
                f"{self.symbol} must be in {list(self.options.values())}, not {value}."
            )

    def _to_json(self) -> dict[str, object]:
        options = [(text, float(number)) for text, number in self.options.items()]
        name, first = str(self.symbol), options[0][1]
        return {"name": name, "label": self.label, "size": 1, "value": first, "options": options}


@dataclass(frozen=True)
class Readout:
    """A formula, shown as a number that follows the sliders.

    Args:
        label: The text beside it, and its key in ``Explorer.readings``.
        formula: A formula of the sliders' symbols, in SI units.
        unit: The unit to show it in; none for a pure number.
        digits: How many significant figures to show.
        when: A condition on the symbols. A dash is shown unless it holds.

    >>> import sympy as sp
    >>> from beamlib import Readout
    >>> F, k = sp.symbols("F k")
    >>> Readout("Stretch", F / k, "µm", when=k > 0).formula
    F/k
    """

    label: str
    formula: Value
    unit: str = ""
    _: KW_ONLY
    digits: int = 3
    when: Condition = True


@dataclass(frozen=True)
class Caution:
    """A sentence shown while a condition holds, to say that the model has left its range.

    Args:
        when: A condition on the sliders' symbols, in SI units. Join several with ``&`` or ``|``.
        text: The sentence.

    >>> import sympy as sp
    >>> from beamlib import Caution
    >>> y, L = sp.symbols("y L")
    >>> Caution(y > L / 10, "The deflection is no longer small.").when
    y > L/10
    """

    when: Condition
    text: str
