"""Bars and plates in perspective, for chapters 7 and 8. Here y is up and z comes forward."""

import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb

from beamlib.mechanics.basics.types import Bare, Floats
from beamlib.showing import sketch
from beamlib.showing.style import BODY, FAINT, GREY, INK, LOAD

Grid = tuple[Floats, Floats, Floats]
Motion = Callable[[Floats, Floats, Floats], Grid]
Coordinate = TypeVar("Coordinate", float, Floats, Bare)
Span = tuple[float, float]

_AZIMUTH, _ELEVATION = math.radians(38), math.radians(22)
_LIGHT = np.array([0.2, 0.85, 0.49])


def project(
    x: Coordinate, y: Coordinate, z: Coordinate, distance: float = 60
) -> tuple[Coordinate, Coordinate, Coordinate]:
    """Where a point falls on the paper, and how near it is. It takes arrays or formulas."""
    right = x * math.cos(_AZIMUTH) - z * math.sin(_AZIMUTH)
    forward = x * math.sin(_AZIMUTH) + z * math.cos(_AZIMUTH)
    up = y * math.cos(_ELEVATION) - forward * math.sin(_ELEVATION)
    near = forward * math.cos(_ELEVATION) + y * math.sin(_ELEVATION)
    scale = distance / (distance - near)
    return right * scale, up * scale, near


def on_paper(x: Coordinate, y: Coordinate, z: Coordinate) -> tuple[Coordinate, Coordinate]:
    return project(x, y, z)[:2]


def face_on(
    x: Coordinate, y: Coordinate, z: Coordinate
) -> tuple[Coordinate, Coordinate, Coordinate]:
    """Swung about y, so that a cross-section nearly faces the viewer."""
    cos, sin = math.cos(0.45), math.sin(0.45)
    return x * cos - z * sin, y, x * sin + z * cos


def unmoved(x: Floats, y: Floats, z: Floats) -> Grid:
    return x, y, z


def turned(angle: Callable[[Floats], Floats]) -> Motion:
    """Each section turned about the x axis, by an angle that depends on x."""

    def move(x: Floats, y: Floats, z: Floats) -> Grid:
        point = (y + 1j * z) * np.exp(1j * angle(x))
        return x, point.real, point.imag

    return move


def paint(
    axes: Axes,
    grids: list[Grid],
    color: str | Callable[[Floats, Floats, Floats], Floats] = BODY,
    mesh: float = 0.35,
) -> None:
    """Paint the cells of grids of points (x, y, z) that face the viewer, the farthest first.

    ``color`` is one colour, or a function of the cells' centres.
    """
    cells = []
    for grid in grids:
        points = np.stack(np.broadcast_arrays(*grid), axis=-1)
        corners = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
        cells.append(np.stack(corners, axis=2).reshape(-1, 4, 3))
    solid = np.concatenate(cells)
    right, up, near = project(*np.moveaxis(solid, -1, 0))
    facing = (right * np.roll(up, -1, 1) - up * np.roll(right, -1, 1)).sum(axis=1) > 0
    order = [cell for cell in np.argsort(near.mean(axis=1)) if facing[cell]]
    solid, paper = solid[order], np.stack([right, up], axis=-1)[order]
    normal = np.cross(solid[:, 2] - solid[:, 0], solid[:, 3] - solid[:, 1])
    light = 0.84 + 0.16 * normal @ _LIGHT / np.linalg.norm(normal, axis=1)
    base = color(*solid.mean(axis=1).T) if callable(color) else np.array(to_rgb(color))
    colors = base * light[:, None]
    edges = INK if mesh else colors
    style = {"facecolors": colors, "edgecolors": edges, "linewidths": mesh or 0.4}
    axes.add_collection(PolyCollection(list(paper), clip_on=False, joinstyle="round", **style))


def block(
    x: Span, y: Span, z: Span, cells: tuple[int, int, int] = (1, 1, 1), move: Motion = unmoved
) -> list[Grid]:
    """The six faces of a block, as grids that run counter-clockwise seen from outside."""
    lines = [np.linspace(*span, count + 1) for span, count in zip((x, y, z), cells, strict=True)]
    faces = []
    for normal in range(3):
        first, second = (normal + 1) % 3, (normal + 2) % 3
        for end, sense in (0, -1), (-1, 1):
            along, across = np.meshgrid(lines[first][::sense], lines[second], indexing="ij")
            point = {first: along, second: across, normal: 0 * along + lines[normal][end]}
            faces.append(move(point[0], point[1], point[2]))
    return faces


def rod(x: Span, radius: float, cells: int, move: Motion = unmoved) -> list[Grid]:
    """The side and the near end of a round bar."""
    around = np.linspace(0, 2 * np.pi, 25)
    angle, along = np.meshgrid(around, np.linspace(*x, cells + 1), indexing="ij")
    r, spoke = np.meshgrid(np.linspace(0, radius, 4), around, indexing="ij")
    side = move(along, radius * np.cos(angle), radius * np.sin(angle))
    return [side, move(0 * r + x[1], r * np.cos(spoke), r * np.sin(spoke))]


def clamp(axes: Axes, x: float, half: float) -> None:
    paint(axes, block((x - 0.3 * half, x), (-half, half), (-half, half)), FAINT)


def torque(axes: Axes, x: float, radius: float, name: str = "$T$") -> None:
    """An arrow that turns about +x by the right-hand rule."""
    angle = np.radians(np.linspace(-120, 130, 40))
    path = np.column_stack(
        on_paper(np.full_like(angle, x), radius * np.cos(angle), radius * np.sin(angle))
    )
    axes.plot(*path[:-2].T, color=LOAD, linewidth=1.8, clip_on=False, zorder=5)
    sketch.arrow(axes, path[-6], path[-1], linewidth=0, mutation_scale=17)
    sketch.label(axes, path[6], name, (5, 0), color=LOAD)


def triad(axes: Axes, at: sketch.Point, size: float) -> None:
    """The directions of x, y and z."""
    for name, direction in zip("xyz", size * np.eye(3), strict=True):
        step = np.array(on_paper(*direction))
        sketch.arrow(axes, at, at + step, GREY, linewidth=1, mutation_scale=9)
        sketch.label(axes, at + 1.3 * step, f"${name}$", color=GREY)


def hung_plate(axes: Axes, tilt: float, hinge: Span, plate: Span, length: float) -> None:
    """A plate between two twisted hinges and their anchors. Sizes are halves, along y, z or x."""
    (t, w), (b, a) = hinge, plate
    move = turned(lambda x: tilt * np.clip((b + length - abs(x)) / length, 0, 1))
    end = b + length
    paint(axes, block((-end - 0.9, -end), (-1.5, t), (-0.8, 0.8)), FAINT)
    paint(axes, block((-end, -b), (-t, t), (-w, w), (10, 1, 2), move))
    paint(axes, block((-b, b), (-t, t), (-a, a), move=move), mesh=0.7)
    paint(axes, block((b, end), (-t, t), (-w, w), (10, 1, 2), move))
    paint(axes, block((end, end + 0.9), (-1.5, t), (-0.8, 0.8)), FAINT)
