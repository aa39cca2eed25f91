"""What the header of a height trace says of each column: its name, its role and its unit."""

import re
import unicodedata

from beamlib.reading.tables import Row, Table

# Each unit, and its spellings once accents, capitals and a plural s are gone.
_UNITS = {
    "m": "m|met(er|re)",
    "cm": "cm|centimet(er|re)",
    "mm": "mm|millimet(er|re)",
    "um": "[uμ]m|micron|micromet(er|re)",
    "nm": "nm|nanomet(er|re)",
    "pm": "pm|picomet(er|re)",
    "angstrom": "a|ang|angstrom",
    "kiloangstrom": "ka",
    "inch": "in|inch|inche",
    "thou": "mil|thou",
    "microinch": "[uμ]in",
}
# Words that mark a column; a word of the first set outranks one of the second.
NAMES = {
    "position": ({"x", "position", "distance", "lateral"}, {"length", "scan"}),
    "height": ({"z", "height", "deflection", "vertical"}, {"y", "profile"}),
}


def column_titles(table: Table, start: int, width: int) -> list[str]:
    """The title of each column, joined to its unit if that has a row of its own."""
    above = [list(row.cells) for row in table.rows[max(start - 2, 0) : start]]
    if table.separator == " ":
        above = [_spaced_titles(cells, len(table.rows[start].cells)) for cells in above]
    if len(above) == 2 and sum(bool(known_unit(cell)) for cell in above[1]) >= 2:
        names, unit_row = Row(0, tuple(above[0])), above[1]
        above = [[f"{names.cell(i)} ({cell.strip('()[]')})" for i, cell in enumerate(unit_row)]]
    # A line with one cell is a note, whose words say nothing of the columns.
    titles = above[-1] if above and sum(map(bool, above[-1])) >= 2 else []
    return titles + [""] * (width - len(titles))


def _spaced_titles(cells: list[str], columns: int) -> list[str]:
    """Where spaces part the columns, a unit belongs to the word before it."""
    line = " ".join(cells).strip("# ")
    if all(map(known_unit, line.split())):  # a row of units alone, as in "[µm] [nm]"
        return line.split()
    words = re.split(r" (?![(\[])", line)
    if len(words) == 2 * columns and all(map(known_unit, words[1::2])):
        return [f"{name} ({unit})" for name, unit in zip(words[::2], words[1::2], strict=True)]
    return words


def unless_prose(titles: list[str], columns: int) -> list[str]:
    """Spaces also part the words of a note, such as "Height profile", which names no column.

    A header has a title for each column, and either gives a unit or names both axes.
    """
    words = {word for title in titles for word in words_of(title)}
    names_both = words & NAMES["position"][0] and words & {"y", *NAMES["height"][0]}
    gives_unit = any(known_unit(word) for title in titles for word in words_of(title)[1:])
    only_units = all(map(known_unit, titles))
    if not any(titles[columns:]) and (names_both or gives_unit or only_units):
        return titles
    return [""] * len(titles)


def role_of(title: str) -> str | None:
    """The axis that a title suggests, if any."""
    words = set(words_of(title))
    return next((role for role, names in NAMES.items() if words & set.union(*names)), None)


def _plain(text: str) -> str:
    """Without capitals or accents. The micro sign becomes a Greek mu, and Å an a."""
    letters = unicodedata.normalize("NFKD", text)
    return "".join(each for each in letters if not unicodedata.combining(each)).lower()


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", _plain(text))


def known_unit(text: str) -> str | None:
    spelling = _plain(text).strip("()[] ")
    spelling = spelling.removesuffix("s") if len(spelling) > 3 else spelling
    return next((unit for unit, forms in _UNITS.items() if re.fullmatch(forms, spelling)), None)


def _written_unit(title: str) -> tuple[str, bool]:
    """What stands where a unit would, and whether it is in brackets."""
    # Whatever is in the last brackets must be the unit, whole: "(0.1 nm)" is not nanometres.
    brackets = re.findall(r"[(\[]([^()\[\]]*)[)\]]", title)
    trailing = re.fullmatch(r"[^\d]*[^\W\d][\s_/,]+([^\s_/,]+)", title)
    return brackets[-1] if brackets else trailing[1] if trailing else "", bool(brackets)


def stated_unit(title: str) -> str | None:
    return known_unit(_written_unit(title)[0]) or (known_unit(title) if len(title) > 1 else None)


def unit_of(file: str, title: str, role: str, given: str | None) -> str:
    (written, brackets), stated = _written_unit(title), stated_unit(title)
    unit = stated if given is None else known_unit(str(given))
    if unit is None:
        if given is not None:
            cause = f"{role}_unit is {given!r}, an unknown unit"
        elif brackets:
            cause = f"the {role} column, {title!r}, has the unknown unit {written!r}"
        elif not title:
            cause = f"no header gives the unit of the {role}"
        else:
            cause = f"the {role} column, {title!r}, has no known unit of length"
        raise ValueError(
            f'{file}: {cause}. Write the header as "{role} (µm)", or give {role}_unit="µm"; '
            "m, mm, µm, nm, Å and inches are among those known."
        )
    if stated not in (None, unit):
        raise ValueError(f"{file}: {role}_unit is {given!r}, but the header says {title!r}.")
    return unit
