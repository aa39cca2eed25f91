"""Find where the straight lines of a layout meet, and cut them into members there."""

from collections import Counter

import numpy as np

from beamlib.mechanics.basics.types import Floats, Indices
from beamlib.mechanics.bending.frame.backends import close_pairs, within

_NEXT, _LAST = np.array([[1, 2, 0], [2, 0, 1]])


def written(point: Floats) -> str:
    """A point as a message gives it."""
    shown = point if point[2] else point[:2]
    return "(" + ", ".join(f"{value + 0.0:.9g}" for value in shown) + ")"


def round_off(points: Floats) -> float:
    """The distance below which two of these points are the same point."""
    return max(1e-9 * np.ptp(points, axis=0).max(), 1e-14 * abs(points).max())


def groups(count: int, pairs: Indices) -> tuple[Indices, Indices]:
    """A label for each of ``count`` things, shared by those that a chain of pairs links.

    Also returns the first thing of each group. SciPy's connected_components would do, but setting
    it up takes longer than solving a small frame.
    """
    leader = np.arange(count)
    while ((linked := np.sort(leader[pairs]))[:, 0] != linked[:, 1]).any():
        np.minimum.at(leader, linked[:, 1], linked[:, 0])
        while (leader != leader[leader]).any():
            leader = leader[leader]
    first = (leader == np.arange(count)).nonzero()[0]
    return first.searchsorted(leader), first


def cross(a: Floats, b: Floats) -> Floats:
    """a × b along the last axis, in a fifth of the time that np.cross takes on short arrays."""
    return a[..., _NEXT] * b[..., _LAST] - a[..., _LAST] * b[..., _NEXT]


def size(vectors: Floats) -> Floats:
    return np.sqrt(np.vecdot(vectors, vectors))


def nearest_on_lines(points: Floats, lines: Floats) -> tuple[Floats, Floats]:
    """How far along each line, from 0 to 1, its point is nearest; and the distance there."""
    run, reach = lines[:, 1] - lines[:, 0], points - lines[:, 0]
    along = np.minimum(np.maximum(np.vecdot(reach, run) / np.vecdot(run, run), 0), 1)
    return along, size(reach - along[:, None] * run)


def join(
    lines: Floats, marks: Floats, girths: Floats, tolerance: float
) -> tuple[Floats, Indices, Indices]:
    """Cut lines wherever they touch, cross or pass through a marked point.

    Returns the joints, the two joints of each member, and the line that each member came from.
    A line's girth is a distance from its axis that is surely inside its material.
    """
    lengths = size(lines[:, 1] - lines[:, 0])
    if lengths.min() <= 2 * tolerance:
        point = written(lines[lengths.argmin(), 0])
        raise ValueError(f"A path has the point {point} twice in a row. Remove one of the two.")
    points = np.vstack([lines.reshape(-1, 3), marks, _crossings(lines, lengths, tolerance)])
    _, first = groups(len(points), close_pairs(points, tolerance))
    joints = points[first]

    line, joint = within(joints, lines.mean(axis=1), lengths / 2 + girths + 2 * tolerance)
    along, gap = nearest_on_lines(joints[joint], lines[line])
    on = np.flatnonzero(gap <= tolerance)
    on = on[np.lexsort((along[on], line[on]))]
    follows = line[on[:-1]] == line[on[1:]]
    ends = np.column_stack([joint[on[:-1]], joint[on[1:]]])[follows]

    _refuse_overlaps(joints, ends)
    close = (gap > tolerance) & (gap < girths[line])
    _refuse_near_misses(joints, ends, joint[close], gap[close])
    return joints, ends, line[on[1:]][follows]


def _crossings(lines: Floats, lengths: Floats, tolerance: float) -> Floats:
    middles, runs = lines.mean(axis=1), lines[:, 1] - lines[:, 0]
    # Of two lines that cross, the longer has the other's middle within its own length.
    one, other = within(middles, middles, lengths)
    askew = abs(np.vecdot(runs[one], runs[other])) < (1 - 1e-12) * lengths[one] * lengths[other]
    one, other = one[askew], other[askew]
    normal = cross(runs[one], runs[other])
    reach = cross(lines[other, 0] - lines[one, 0], runs[other])
    along = np.vecdot(reach, normal) / np.vecdot(normal, normal)
    points = lines[one, 0] + along[:, None] * runs[one]
    inside = abs(along - 0.5) < 0.5 - tolerance / lengths[one]
    return points[inside][nearest_on_lines(points[inside], lines[other[inside]])[1] <= tolerance]


def _refuse_overlaps(joints: Floats, ends: Indices) -> None:
    [(pair, count)] = Counter(map(frozenset, ends.tolist())).most_common(1)
    if count > 1:
        start, end = joints[sorted(pair)]
        raise ValueError(
            f"Two members lie on top of each other from {written(start)} to {written(end)}. "
            "Lay that stretch out once: paths that touch are joined."
        )


def _refuse_near_misses(joints: Floats, ends: Indices, suspects: Indices, gaps: Floats) -> None:
    """A joint inside a member's material, but off its axis, was meant to be on it."""
    if not len(suspects):
        return
    shortest = np.full(len(joints), np.inf)
    lengths = size(joints[ends[:, 1]] - joints[ends[:, 0]])
    np.minimum.at(shortest, ends, lengths[:, None])
    # The far end of a short stub is close to its neighbour too, but is no mistake.
    missed = np.flatnonzero(gaps < 0.1 * shortest[suspects])
    if len(missed):
        raise ValueError(
            f"The point {written(joints[suspects[missed[0]]])} misses a member by only "
            f"{gaps[missed[0]]:.2g}. To join them, compute both from the same numbers; "
            "to keep them apart, leave a gap."
        )
