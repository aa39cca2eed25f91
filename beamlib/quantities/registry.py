"""The units and quantities that beamlib makes.

They belong to Pint's shared registry, so that a reader's own ``pint.Quantity`` mixes with them.
Their short display and their way with SymPy live in subclasses, which leaves that registry, and
everyone else's quantities, as they were.
"""

import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeGuard

import numpy as np
import pint
from pint.facets.plain import PlainUnit
from pint.formatting import extract_custom_flags
from pint.util import UnitsContainer

if TYPE_CHECKING:
    import sympy

_shared = pint.get_application_registry().get()
# Pint makes these classes as it runs, so no type checker can know them.
_SharedQuantity: Any = _shared.Quantity
_SharedUnit: Any = _shared.Unit
# From version 0.26, Pint writes look-alikes of the signs that the book uses.
_SIGNS = str.maketrans("\N{GREEK SMALL LETTER MU}\N{DOT OPERATOR}", "\N{MICRO SIGN}\N{MIDDLE DOT}")


class _Inclusive(type):
    """Pint recognises its own kind with ``isinstance``, so the shared classes must pass too."""

    def __instancecheck__(cls, value: object) -> bool:
        shared: dict[type, type] = {Quantity: _SharedQuantity, Unit: _SharedUnit}
        return type.__instancecheck__(shared.get(cls, cls), value)


class _Ours:
    """What our units and quantities share: their displays, and their face to SymPy."""

    def __str__(self) -> str:
        return format(self)

    def _repr_html_(self) -> str:
        return self._styled("H")

    def _repr_latex_(self) -> str:
        return f"${self._styled('L')}$"

    def _styled(self, style: str) -> str:
        return format(self, "~" * ("~" in _formatter.default_format) + style)

    def _sympy_(self: Any) -> object:
        """SymPy leaves ``pi * length`` to the quantity only if refused with its own error."""
        sympy = sys.modules["sympy"]
        if self.dimensionless and not isinstance(bare := (1 * self).m_as(""), np.ndarray):
            return bare if is_sympy(bare) else sympy.Float(float(bare))
        advice = "SymPy's functions take no units. Use ** 0.5 for a root, or .m_as() for a number."
        raise sympy.SympifyError(str(self), TypeError(advice))


def _keeping_ours(name: str) -> Callable[["Unit", object], object]:
    """An operator of Pint's that would hand back a quantity of the shared class."""

    def operate(self: "Unit", other: object) -> object:
        if name.startswith("__r") and isinstance(other, pint.Unit):
            return NotImplemented  # Python asks a subclass first, which would reorder the units
        return _ours(getattr(_SharedUnit, name)(self, other))

    return operate


class Unit(_Ours, _SharedUnit, metaclass=_Inclusive):
    __mul__, __rmul__ = _keeping_ours("__mul__"), _keeping_ours("__rmul__")
    __truediv__, __rtruediv__ = _keeping_ours("__truediv__"), _keeping_ours("__rtruediv__")

    def __pow__(self, exponent: object) -> "Unit":
        return super().__pow__(_numeric(exponent))

    def __array_ufunc__(self, *args: object, **kwargs: object) -> object:
        return _ours(super().__array_ufunc__(*args, **kwargs))

    def __format__(self, spec: str) -> str:
        return _formatter.format_unit(self, spec).translate(_SIGNS)

    def __reduce__(self) -> tuple[object, ...]:
        return _restored, (Unit, self._units)


class Quantity(_Ours, _SharedQuantity, metaclass=_Inclusive):
    @property
    def units(self) -> Unit:
        return Unit(self._units)

    u = units

    def __pow__(self, exponent: object) -> "Quantity":
        power = _numeric(exponent)
        base, raised = self, super().__pow__(power)
        if not isinstance(power, int | float):
            return raised
        # Thirds of several units may add up to 0.999... of a length, which Pint will not convert.
        is_split = any(part % 1 for _, part in raised.unit_items())
        if is_split and (power is not exponent or _has_round_off(raised)):
            base = self.to_base_units()
            raised = _SharedQuantity.__pow__(base, power)
        if is_sympy(base.magnitude) and is_sympy(exponent) and not raised.unitless:
            return Quantity(base.magnitude**exponent, raised.units)
        return raised

    def __ipow__(self, exponent: object) -> "Quantity":
        is_array = isinstance(self.magnitude, np.ndarray)
        return super().__ipow__(_numeric(exponent)) if is_array else self**exponent

    def __array_ufunc__(
        self, ufunc: np.ufunc, method: str, *inputs: object, **kwargs: object
    ) -> object:
        return _ours(super().__array_ufunc__(ufunc, method, *map(_for_numpy, inputs), **kwargs))

    def __array_function__(
        self,
        function: object,
        types: object,
        args: tuple[object, ...],
        kwargs: Mapping[str, object],
    ) -> object:
        args = tuple(map(_for_numpy, args))
        return _ours(super().__array_function__(function, types, args, kwargs))

    def __format__(self, spec: str) -> str:
        size = _numeric(self.magnitude)
        if not (is_sympy(size) or getattr(size, "dtype", None) == np.dtype(object)):
            return _formatter.format_quantity(Quantity(size, self._units), spec).translate(_SIGNS)
        style = extract_custom_flags(spec)
        is_latex = "L" in style and is_sympy(size)
        text = sys.modules["sympy"].latex(size) if is_latex else str(size)
        text = f"({text})" if getattr(size, "is_Add", False) else text
        unit = format(self.units, style)
        return (r"\ " if is_latex else " ").join(filter(None, (text, unit)))

    def __hash__(self) -> int:
        return hash(_SharedQuantity(self.magnitude, self._units))

    def __reduce__(self) -> tuple[object, ...]:
        return _restored, (Quantity, self.magnitude, self._units)


class _Registry(type(_shared), pint.ApplicationRegistry):  # type: ignore[misc]
    """The Pint registry behind beamlib's quantities, with each unit as an attribute.

    It is Pint's shared registry, so its quantities mix with any ``pint.Quantity``. They print to
    four figures, and keep all their digits. To read typed text, use ``quantity``.

    >>> from beamlib import units
    >>> length = 100 * units.um
    >>> print((length / 3).to("mm"))
    0.03333 mm
    """

    # The second base lets pint.set_application_registry(units) find the registry behind this one.
    # Properties, because the shared state has entries of these names.
    Quantity = property(lambda self: Quantity)
    Unit = property(lambda self: Unit)
    formatter = property(lambda self: _formatter)
    setup_matplotlib, __deepcopy__ = _shared.setup_matplotlib, _shared.__deepcopy__
    __setattr__ = object.__setattr__


units: pint.UnitRegistry = object.__new__(_Registry)
units.__dict__ = _shared.__dict__
object.__setattr__(units, "_registry", _shared)

_formatter: Any = type(_shared.formatter)(units)
# Only the display is short: a quantity keeps all its digits.
_formatter.default_format = ".4g~P"
# In the order written: N·m, and not the alphabet's m·N.
_formatter.default_sort_func = None


def unit_text(unit: PlainUnit) -> str:
    """Anyone's unit as beamlib shows its own."""
    return format(Unit(unit) if unit._REGISTRY is _shared else unit, "~P").translate(_SIGNS)


def is_sympy(value: object) -> "TypeGuard[sympy.Basic]":
    # Nobody can hold an expression before SymPy is imported, and importing it is slow.
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic | sympy.MatrixBase)


def _numeric(value: object) -> object:
    """Exact real numbers as Python's own, which Pint and NumPy can use. Anything else as it is."""
    with suppress(TypeError, ValueError):
        if isinstance(value, np.ndarray) and value.dtype == object:
            return value.astype(float)
        if isinstance(value, Fraction) or is_sympy(value):
            return int(value) if getattr(value, "is_Integer", False) else float(value)
    return value


def _has_round_off(value: Quantity) -> bool:
    return any(0 < abs(power - round(power)) < 1e-9 for power in value.dimensionality.values())


def _for_numpy(value: object) -> object:
    if isinstance(value, Quantity) and (size := _numeric(value.magnitude)) is not value.magnitude:
        return Quantity(size, value.units)
    return value


def _ours(value: object) -> object:
    if type(value) is tuple or type(value) is list:
        return type(value)(map(_ours, value))
    if isinstance(value, pint.Quantity) and type(value) is _SharedQuantity:
        return Quantity(value.magnitude, value.units)
    return value


def _restored(kind: type, *parts: object) -> object:
    for powers in parts:
        for name in powers if isinstance(powers, UnitsContainer) else ():
            units.parse_units(name)  # Pint defines a prefixed unit when it first reads the name.
    return kind(*parts)
