"""What each word in a unit means. Only the symbols that engineers use are known."""

import re

import pint

from beamlib.quantities.registry import units

_PREFIXES = {
    "": "", "a": "atto", "f": "femto", "p": "pico", "n": "nano", "µ": "micro", "u": "micro",
    "m": "milli", "c": "centi", "k": "kilo", "M": "mega", "G": "giga", "T": "tera",
}  # fmt: skip
_PREFIXED = {
    "m": "meter", "g": "gram", "s": "second", "N": "newton", "Pa": "pascal", "J": "joule",
    "W": "watt", "Hz": "hertz", "rad": "radian", "K": "kelvin", "A": "ampere", "V": "volt",
    "F": "farad", "C": "coulomb", "Ω": "ohm", "ohm": "ohm", "H": "henry", "T": "tesla",
    "S": "siemens", "eV": "electron_volt", "L": "liter", "mol": "mole", "bar": "bar",
    "Torr": "torr", "gf": "force_gram", "sec": "second",
}  # fmt: skip
_PLAIN = {
    "in": "inch", "ft": "foot", "yd": "yard", "mil": "thou", "mils": "thou", "µin": "microinch",
    "uin": "microinch", "dm": "decimeter", "Å": "angstrom", "micron": "micrometer",
    "microns": "micrometer", "feet": "foot", "inches": "inch", "lbf": "force_pound",
    "lbm": "pound", "ozf": "force_ounce", "dyn": "dyne", "daN": "decanewton", "hPa": "hectopascal",
    "psi": "psi", "ksi": "ksi", "kpsi": "ksi", "Msi": "megapsi", "Mpsi": "megapsi", "atm": "atm",
    "tonne": "metric_ton", "tonnes": "metric_ton", "min": "minute", "h": "hour", "hr": "hour",
    "°": "degree", "deg": "degree", "degs": "degree", "mdeg": "millidegree", "rads": "radian",
    "arcmin": "arcminute", "arcsec": "arcsecond", "rev": "turn", "revolution": "turn",
    "revolutions": "turn", "rpm": "rpm", "%": "percent", "‰": "permille", "ppm": "ppm",
    "µε": "ppm", "µstrain": "ppm", "microstrain": "ppm", "degC": "degC", "degF": "degF",
    "delta_degC": "delta_degC", "delta_degF": "delta_degF", "ml": "milliliter",
    "gn": "standard_gravity", "g_n": "standard_gravity", "g_0": "standard_gravity",
    "gravity": "standard_gravity", "dimensionless": "dimensionless",
}  # fmt: skip
_SYMBOLS = {
    prefix + symbol: long_prefix + name
    for prefix, long_prefix in _PREFIXES.items()
    for symbol, name in _PREFIXED.items()
} | _PLAIN

_FORCE_OR_MASS = "may be a force or a mass. Write lbf or lbm."
_AMBIGUOUS = {
    **dict.fromkeys(["lb", "lbs", "pound", "pounds"], _FORCE_OR_MASS),
    **dict.fromkeys(["oz", "ounce", "ounces"], "may be a force or a mass. Write ozf, or use g."),
    **dict.fromkeys(["ton", "tons"], "has several sizes. Write tonne, or use kg or kN."),
    **dict.fromkeys(["pi", "π"], "is a number. Multiply by it in Python."),
    "C": "may be a temperature or a charge. Write °C or coulomb.",
}

# Products that are often typed as one word: Nm, kNm, Nmm, Ns, Pas, kgm.
_JOINED = re.compile(r"(.?N|.?Pa|kg|lbf)([nµumc]?m|s|in|ft)")


def unit_names(word: str) -> list[str]:
    """Pint's names for the units that a word multiplies: nearly always one."""
    if word in _AMBIGUOUS or word.lower() in ("pound", "pounds"):
        raise ValueError(f"{word!r} {_AMBIGUOUS.get(word, _FORCE_OR_MASS)}")
    if word in _SYMBOLS:
        return [_SYMBOLS[word]]
    if (joined := _JOINED.fullmatch(word)) and joined[1] in _SYMBOLS:
        return [_SYMBOLS[part] for part in joined.groups()]
    if name := _spelled_out(word):
        return [name]
    alike = [symbol for symbol in [*_SYMBOLS, "Nm"] if symbol.lower() == word.lower()]
    advice = f" Capitals matter: did you mean {' or '.join(alike)}?" if alike else ""
    if word in _PREFIXES:
        advice = " Write a prefix against its unit, with no space." + advice
    raise ValueError(f"{word!r} is not a known unit.{advice}")


def _spelled_out(word: str) -> str | None:
    """A unit's full name, such as "Newtons" or "micrometre", but none of Pint's abbreviations."""
    word = word.lower().replace("metre", "meter").replace("litre", "liter")
    if len(word) < 3 or word in _AMBIGUOUS:
        return None
    if len(word) > 3 and word in _PLAIN and word != "mils":
        return _PLAIN[word]
    try:
        name = units.get_name(word)
    except pint.PintError:
        return None
    # Pint takes these two for an angle and a dose of radiation.
    misread = name.endswith(("mil", "rads"))
    return name if name in (word, word.removesuffix("s")) and not misread else None
