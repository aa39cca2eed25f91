"""The explorer itself: a widget in JupyterLab, and self-contained HTML anywhere else."""

import html
import json
from collections.abc import Mapping, Sequence
from importlib.resources import files

import anywidget
import numpy as np
import pint
import sympy as sp
import traitlets
from traitlets.utils.bunch import Bunch

from beamlib.mechanics.basics.types import Value
from beamlib.quantities import quantity
from beamlib.showing.explorer.controls import Caution, Choice, Readout, Slider, size_in_si
from beamlib.showing.explorer.formulas import Formula, Translator
from beamlib.showing.explorer.marks import Handle
from beamlib.showing.explorer.panels import Panel

_WEB = files("beamlib.showing.explorer") / "web"
# A widget takes one module, so the parts are joined and share a scope.
_PARTS = ("text", "formulas", "marks", "handles", "panels", "controls", "explorer")
_MODULE = "\n".join((_WEB / f"{part}.js").read_text("utf-8") for part in _PARTS)
_STYLE = (_WEB / "explorer.css").read_text("utf-8")


class Explorer(anywidget.AnyWidget):
    """Sliders that move formulas, drawings and read-outs.

    Formulas are in SI units, and each of their symbols has a slider or is among the ``constants``.
    ``values`` holds the sliders' positions by symbol name, in the sliders' units: read it, observe
    it, or assign to it to move them.

    Args:
        title: Its heading.
        sliders: One ``Slider`` or ``Choice`` for each symbol that the reader sets.
        constants: Each other symbol, and its value: a quantity, or a number in SI units.
        panels: Each ``Plot`` and ``Drawing``, in order.
        readouts: Each ``Readout``.
        cautions: Each ``Caution``.

    >>> import sympy as sp
    >>> from beamlib import Explorer, Readout, Slider, quantity
    >>> F, k = sp.symbols("F k")
    >>> spring = Explorer(
    ...     "A spring",
    ...     sliders=[Slider(F, "Force", 0, 2, 1, "µN")],
    ...     constants={k: quantity("0.5 N/m")},
    ...     readouts=[Readout("Stretch", F / k, "µm")],
    ... )
    >>> spring.values = {"F": 1.5}
    >>> print(spring.readings["Stretch"])
    3 µm
    """

    _esm = _MODULE
    _css = _STYLE
    _spec = traitlets.Dict().tag(sync=True)
    values = traitlets.Dict().tag(sync=True)

    def __init__(
        self,
        title: str,
        *,
        sliders: Sequence[Slider | Choice],
        constants: Mapping[sp.Symbol, Value] | None = None,
        panels: Sequence[Panel] = (),
        readouts: Sequence[Readout] = (),
        cautions: Sequence[Caution] = (),
    ) -> None:
        self._sliders = {str(slider.symbol): slider for slider in sliders}
        if not sliders or len(self._sliders) < len(sliders):
            raise ValueError("sliders must hold one or more, each for a symbol of its own.")
        draggable = {slider.symbol for slider in sliders if isinstance(slider, Slider)}
        for mark in (mark for panel in panels for mark in panel.marks):
            if isinstance(mark, Handle) and not draggable.issuperset(mark._symbols):
                raise ValueError(f"A Handle moves {mark.moves}, which must each have a Slider.")
        self._readouts = tuple(readouts)
        self._translate = translate = Translator([s.symbol for s in sliders], constants or {})
        controls = [slider._to_json() for slider in sliders]
        spec = {
            "title": title,
            "sliders": controls,
            "panels": [panel._to_json(translate) for panel in panels],
            "readouts": [_readout_json(readout, translate) for readout in readouts],
            "cautions": [{"text": c.text, "when": translate([c.when])} for c in cautions],
            "tables": translate.tables,
        }
        super().__init__(_spec=spec, values={s["name"]: s["value"] for s in controls})

    @property
    def readings(self) -> dict[str, float | pint.Quantity | None]:
        """The read-outs for the present ``values``, computed in Python; None for a dash."""
        point = [np.float64(self.values[s["name"]]) * s["size"] for s in self._spec["sliders"]]

        def evaluate(formula: Formula) -> float:
            function = sp.lambdify(self._translate.variables, self._translate.prepare(formula))
            # NumPy works out every branch of a Piecewise, also those that do not apply.
            with np.errstate(all="ignore"):
                return function(*point)

        def read(readout: Readout) -> float | pint.Quantity:
            number = float(evaluate(readout.formula)) / size_in_si(readout.unit)
            return number * quantity(f"1 {readout.unit}") if readout.unit else number

        return {r.label: read(r) if evaluate(r.when) else None for r in self._readouts}

    @traitlets.validate("values")
    def _check_values(self, proposal: Bunch) -> dict[str, float]:
        for name, value in proposal.value.items():
            if name not in self._sliders:
                raise ValueError(f"No slider is called {name!r}. Try {', '.join(self._sliders)}.")
            self._sliders[name]._check(value)
        return {**self.values, **proposal.value}

    def _repr_mimebundle_(
        self, **options: dict[str, object]
    ) -> tuple[dict[str, object], dict[str, object]]:
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        return {**data, "text/plain": repr(self), "text/html": self._as_html()}, metadata

    def _as_html(self) -> str:
        state = html.escape(json.dumps({"spec": self._spec, "values": self.values}))
        return (
            f'<style>{_STYLE}</style><div data-beamlib-explorer="{state}">'
            "<noscript>This explorer needs JavaScript.</noscript></div>"
            f'<script type="module">{_MODULE}\nmountInPage();</script>'
        )

    def __repr__(self) -> str:
        return f"Explorer: {self._spec.get('title', '')}"


def _readout_json(readout: Readout, translate: Translator) -> dict[str, object]:
    return {
        "label": readout.label,
        "unit": readout.unit,
        "size": size_in_si(readout.unit),
        "digits": readout.digits,
        "formula": translate([readout.when, readout.formula]),
    }
