"""Springs in series and in parallel, and four ways to hang a shuttle."""

from beamlib.mechanics.bending.suspensions.combining import in_parallel, in_series
from beamlib.mechanics.bending.suspensions.guided import FoldedFlexure, GuidedBeams
from beamlib.mechanics.bending.suspensions.meandering import CrabLegs, Serpentines

__all__ = ["CrabLegs", "FoldedFlexure", "GuidedBeams", "Serpentines", "in_parallel", "in_series"]
