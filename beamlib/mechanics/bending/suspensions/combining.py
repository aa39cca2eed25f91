"""Springs in series and in parallel."""

from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs, is_quantity


def in_series(*stiffnesses: Value) -> Value:
    """Springs that carry the same force: their compliances add.

    Args:
        *stiffnesses: Each as its own argument, positive, and all in N/m or all in N·m/rad.

    Returns:
        The stiffness of the one spring that could replace them.

    >>> from beamlib import in_series
    >>> in_series(4, 4)
    2.0
    """
    inputs, bare, unit = _read(stiffnesses)
    return inputs.result(1 / sum(1 / k for k in bare), unit)


def in_parallel(*stiffnesses: Value) -> Value:
    """Springs that move by the same amount: their stiffnesses add.

    Args:
        *stiffnesses: Each as its own argument, positive, and all in N/m or all in N·m/rad.

    Returns:
        The stiffness of the one spring that could replace them.

    >>> from beamlib import in_parallel
    >>> in_parallel(4, 4)
    8
    """
    inputs, bare, unit = _read(stiffnesses)
    return inputs.result(sum(bare), unit)


def _read(stiffnesses: tuple[Value, ...]) -> tuple[Inputs, list[Bare], str]:
    """The springs may be of any one kind, linear or torsional. The first gives the unit."""
    if not stiffnesses or any(isinstance(k, list | tuple) for k in stiffnesses):
        raise TypeError("Give each stiffness as its own argument: (k1, k2), or (*springs).")
    unit = next((f"{k.units:D}" for k in stiffnesses if is_quantity(k)), "N/m")
    inputs = Inputs()
    bare = [inputs.positive(f"Spring {n}", k, unit) for n, k in enumerate(stiffnesses, start=1)]
    return inputs, bare, unit
