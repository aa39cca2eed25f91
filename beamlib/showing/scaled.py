"""Put an array into a unit that suits it, and label its axis."""

import numpy as np

from beamlib.mechanics.basics.types import Floats, Value
from beamlib.mechanics.basics.values import in_si, is_quantity
from beamlib.showing.beam.labels import Scale


def scaled(name: str, values: Value, unit: str) -> tuple[Floats, str]:
    """The numbers to plot, and the label of their axis. ``unit`` is their SI unit."""
    bare = np.asarray(in_si(values, unit), dtype=float)
    scale = Scale.suiting(np.abs(bare).max(), unit if is_quantity(values) else "")
    return bare / scale.size, f"{name} ({scale.name})" if scale.name else name
