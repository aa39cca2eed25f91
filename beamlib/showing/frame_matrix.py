"""A 6 × 6 stiffness or compliance as a table."""

import html


def matrix_table(
    _matrix: object, title: str, cells: list[list[str]], units: list[list[str]]
) -> str:
    """``cells`` has headings in its first row and column; ``units`` has none."""
    (_, *columns), *rows = cells
    head = "".join(f'<th scope="col">{column}</th>' for column in columns)
    body = "".join(
        f'<tr><th scope="row">{name}</th>{"".join(map(_entry, values, row_units))}</tr>'
        for (name, *values), row_units in zip(rows, units, strict=True)
    )
    return (
        '<div style="overflow-x:auto" tabindex="0"><table class="dataframe">'
        f'<caption style="caption-side:top;color:inherit">{html.escape(title)}</caption>'
        f"<thead><tr><td></td>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def _entry(value: str, unit: str) -> str:
    if value == "0":
        return "<td>0</td>"
    digits, _, power = value.partition("e")
    number = f"{digits} × 10<sup>{int(power)}</sup>" if power else digits
    number, unit = number.replace("-", "−"), unit.replace("*", "·")
    return f'<td style="white-space:nowrap">{number}<br><small>{unit}</small></td>'
