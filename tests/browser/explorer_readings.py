"""Work an explorer's controls, read it as a reader would, and compare it with a model."""

import re
from decimal import Decimal
from functools import cache

from browser.models import Within

from beamlib import quantity

# The start, each slider at both ends, four corners, and three mixtures under each menu option.
READ_AT_SETTINGS = """root => {
    const all = (selector) => [...root.querySelectorAll(selector)];
    const set = (input, value) => { input.value = value; input.dispatchEvent(new Event("input")) };
    const table = (selector, row) => Object.fromEntries(all(selector).map(row));
    const shown = (row) => row.querySelector(".bx-setting")?.textContent ?? row.lastChild.value;
    const readings = [];
    const read = () => readings.push([
        table(".bx-control", (row) => [row.dataset.name, shown(row)]),
        table(".bx-readout", (row) => [row.dataset.label, row.lastChild.textContent]),
    ]);
    read();
    for (const input of all("input")) {
        const start = input.value;
        for (const end of [input.min, input.max]) { set(input, end); read() }
        set(input, start);
    }
    for (const ends of [["min", "min"], ["min", "max"], ["max", "min"], ["max", "max"]]) {
        all("input").forEach((input, i) => set(input, input[ends[i % 2]]));
        read();
    }
    let share = 0;
    for (const option of all("option").length ? all("option") : [null]) {
        if (option) set(option.parentElement, option.value);
        for (let round = 0; round < 3; round++) {
            for (const input of all("input")) {
                share = (share + 0.618) % 1;
                set(input, +input.min + share * (input.max - input.min));
            }
            read();
        }
    }
    return readings;
}"""

PLAIN = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")
NUMBER = re.compile(r"(−?[\d.]+?)(?:(?: × 10|(?<=1)0)(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(?![\d.])) ?(.*)")


@cache
def unit_size(unit):
    return quantity(f"1 {unit}").to_base_units().magnitude if unit else 1


def parse(text):
    """A number on the page in SI, and the size of its last digit. A bare 0 is not a rounded one."""
    digits, power, unit = NUMBER.fullmatch(text).groups("0")
    number = Decimal(f"{digits}e{power}".translate(PLAIN))
    last_digit = 10.0 ** number.as_tuple().exponent if number else 1e-9
    return float(number) * unit_size(unit), last_digit * unit_size(unit)


def agrees(text, expected):
    if text == "—" or expected is None:
        return text == "—" and expected is None
    if not isinstance(expected, Within):
        expected = Within(expected, 0)
    shown, last_digit = parse(text)
    allowed = 0.501 * last_digit + expected.fraction * abs(shown) + expected.amount
    return abs(shown - expected.value) <= allowed


def disagreements(explorer, model):
    found = []
    for setting, readouts in explorer.evaluate(READ_AT_SETTINGS):
        expected = model(**{name: parse(text)[0] for name, text in setting.items()})
        assert readouts.keys() == expected.keys()
        found += [
            f"{label} reads {text}, not {expected[label]} in SI, at {setting}"
            for label, text in readouts.items()
            if not agrees(text, expected[label])
        ]
    return found
