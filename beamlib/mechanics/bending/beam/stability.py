"""Decide whether a beam can stand by counting what holds it, so that no tolerance is needed.

Hinges cut the beam into links. A link is fixed once it is held at two points, or is held at one
and cannot turn. A fixed link then holds its neighbours at the hinges that it shares with them.
"""

from dataclasses import dataclass
from itertools import pairwise

from beamlib.mechanics.basics.errors import MechanismError
from beamlib.mechanics.bending.beam.layout import BeamLayout
from beamlib.mechanics.bending.beam.parts import Clamp


@dataclass
class _Link:
    first: int
    last: int
    held_at: set[int]
    can_turn: bool

    @property
    def is_fixed(self) -> bool:
        return len(self.held_at) >= (2 if self.can_turn else 1)


def check_stands(layout: BeamLayout) -> None:
    if not layout.hinges and Clamp in map(type, layout.supports):
        return
    links = _links(layout)
    for left, right in pairwise(links):
        if left.is_fixed:
            right.held_at.add(right.first)
    for right, left in pairwise(reversed(links)):
        if right.is_fixed:
            left.held_at.add(left.last)
    loose = [link for link in links if not link.is_fixed]
    if loose:
        motions = "; ".join(_motion(link, layout) for link in loose[:3])
        more = f"; and {len(loose) - 3} more can move" if len(loose) > 3 else ""
        cure = "Add a support, or remove a hinge." if layout.hinges else "Add a support."
        raise MechanismError(f"The beam is a mechanism: {motions}{more}. {cure}")


def _links(layout: BeamLayout) -> list[_Link]:
    holds = [(layout.node[support.x], *layout.holds(support)) for support in layout.supports]
    held = {node for node, deflection, _ in holds if deflection}
    level = {node for node, _, rotation in holds if rotation}
    links = []
    for first, last in pairwise([0, *sorted(layout.hinges), len(layout.points) - 1]):
        nodes = range(first, last + 1)
        links.append(_Link(first, last, held.intersection(nodes), level.isdisjoint(nodes)))
    return links


def _motion(link: _Link, layout: BeamLayout) -> str:
    part = "it"
    if layout.hinges:
        part = f"the part from {layout.where(link.first)} to {layout.where(link.last)}"
    if link.held_at:
        return f"{part} can turn about {layout.where(min(link.held_at))}"
    return f"{part} can move up and down" + (" and turn" if link.can_turn else "")
