"""Follow the stylus: where one sweep along a beam ends, and how far along it each point lies."""

import numpy as np

from beamlib.mechanics.basics.types import Floats
from beamlib.mechanics.residual_stress.fit import FEWEST_POINTS


def sweeps(position: Floats) -> list[slice]:
    """Several, if the position starts again or turns back. Points in no order are one sweep."""
    x, reach = position.tolist(), np.ptp(position) / 10
    starts, furthest, direction = [0], 0, 0.0
    for n in range(1, len(x)):
        if direction * (x[n] - x[furthest]) < -reach:
            starts.append(furthest + 1)
            direction = 0
        if not direction and abs(x[n] - x[starts[-1]]) > reach:
            direction, furthest = np.sign(x[n] - x[starts[-1]]), n
        if direction * (x[n] - x[furthest]) > 0:
            furthest = n
    runs = [slice(*ends) for ends in zip(starts, [*starts[1:], len(x)], strict=True)]
    sizes = [run.stop - run.start for run in runs if run.stop - run.start >= FEWEST_POINTS]
    return runs if len(sizes) > 1 and sum(sizes) > 0.8 * len(x) else [slice(0, len(x))]


def fast_axis(axes: Floats) -> int:
    """Of x and y, the one along which the stylus mostly moves."""
    return int(abs(np.diff(axes)).sum(axis=1).argmax())


def along_line(axes: Floats) -> Floats | None:
    """The position along a straight scan in the x-y plane, or None if it is not straight.

    A scan along one axis keeps that axis's origin. A slanted one is measured from its first point.
    """
    extents = np.ptp(axes, axis=1)
    if extents.min() <= 1e-3 * extents.max():
        return axes[extents.argmax()]
    centred = axes - axes.mean(axis=1, keepdims=True)
    across, along = np.linalg.eigh(centred @ centred.T).eigenvectors.T @ centred
    if np.ptp(across) > 0.02 * np.ptp(along):
        return None
    return (along - along[0]) * (1 if along[-1] >= along[0] else -1)


def evenly_spaced(values: Floats) -> bool:
    """Whether most steps are alike, as a scan's are even with rounding and a few gaps."""
    steps = np.diff(values)
    usual = np.median(steps)
    return bool(np.mean(abs(steps - usual) < 0.1 * abs(usual)) > 0.8)


def goes_one_way(values: Floats) -> bool:
    steps = np.diff(values)
    return bool((steps > 0).all() or (steps < 0).all())
