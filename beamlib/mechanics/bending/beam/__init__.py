"""Straight Euler-Bernoulli beams, solved exactly.

Read the modules in this order: ``parts`` and ``model`` describe a beam; ``layout`` checks it and
cuts it into pieces; ``stability`` refuses a mechanism; ``stiffness`` solves it, in the numbers
that ``floats`` or ``exact`` supplies; ``result`` answers questions about it.
"""

from beamlib.mechanics.basics.errors import MechanismError
from beamlib.mechanics.bending.beam.model import Beam
from beamlib.mechanics.bending.beam.parts import (
    Clamp,
    Couple,
    Distributed,
    Force,
    Guide,
    Pin,
    Roller,
    Spring,
)
from beamlib.mechanics.bending.beam.result import BeamResult, Extreme, Reaction

__all__ = [
    "Beam",
    "BeamResult",
    "Clamp",
    "Couple",
    "Distributed",
    "Extreme",
    "Force",
    "Guide",
    "MechanismError",
    "Pin",
    "Reaction",
    "Roller",
    "Spring",
]
