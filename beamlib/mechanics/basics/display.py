"""The one door from the physics to its pictures.

An object hands itself to :func:`picture_of` or :func:`html_of`, and ``showing.drawings`` finds the
drawing for its type. Matplotlib loads only then.
"""

from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from beamlib.showing.style import Picture

__all__ = ["Picture", "html_of", "picture_of"]


def picture_of(thing: object, *details: object) -> "Picture":
    """A figure of the thing. ``details`` are what its drawing needs besides."""
    return _drawings().drawing_for(thing)(thing, *details)


def html_of(thing: object, *details: object) -> str | None:
    """What a notebook shows of a thing that has no ``plot``. None asks for plain text."""
    return _drawings().drawing_for(thing)(thing, *details)


def _drawings() -> ModuleType:
    from beamlib.showing import drawings

    return drawings
