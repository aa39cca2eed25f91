"""Cross-sections of beams: their areas, second moments and torsion."""

from beamlib.mechanics.bending.sections.circular import Circle, Tube
from beamlib.mechanics.bending.sections.ibeam import IBeam
from beamlib.mechanics.bending.sections.rectangle import Rectangle
from beamlib.mechanics.bending.sections.section import Section, bending_stiffness
from beamlib.mechanics.bending.sections.stack import Layer, Stack
from beamlib.mechanics.bending.sections.trapezoid import Trapezoid

__all__ = [
    "Circle",
    "IBeam",
    "Layer",
    "Rectangle",
    "Section",
    "Stack",
    "Trapezoid",
    "Tube",
    "bending_stiffness",
]
