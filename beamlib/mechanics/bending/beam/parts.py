"""What holds a beam and what loads it. Up and counter-clockwise are positive."""

from dataclasses import dataclass
from typing import ClassVar, TypeAlias

from beamlib.mechanics.basics.types import Value


@dataclass(frozen=True)
class Support:
    """Something that holds the beam at ``x``, measured from its left end."""

    x: Value
    stops_deflection: ClassVar[bool] = False
    stops_rotation: ClassVar[bool] = False


class Clamp(Support):
    """A built-in support: the beam can neither deflect nor turn."""

    stops_deflection = True
    stops_rotation = True


class Pin(Support):
    """The beam can turn, but cannot deflect."""

    stops_deflection = True


class Roller(Support):
    """A pin that can slide along x. In linear bending the two act alike."""

    stops_deflection = True


class Guide(Support):
    """The beam can deflect, but cannot turn."""

    stops_rotation = True


@dataclass(frozen=True)
class Spring(Support):
    """A spring to the ground: ``k`` is force per deflection, ``k_rotation`` moment per radian.

    Give either or both.
    """

    k: Value = None
    k_rotation: Value = None

    def __post_init__(self) -> None:
        if self.k is None and self.k_rotation is None:
            raise TypeError("A Spring needs k, k_rotation or both, as in Spring(x, k=5).")
        vars(self).update({name: 0 for name in ("k", "k_rotation") if vars(self)[name] is None})


@dataclass(frozen=True)
class Force:
    """A point force, positive up."""

    x: Value
    force: Value


@dataclass(frozen=True)
class Couple:
    """A point moment, positive counter-clockwise."""

    x: Value
    moment: Value


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Distributed:
    """A force per length, positive up, that runs linearly from ``q0`` to ``q1``.

    Without ``q1`` it is uniform, and stays so when ``dataclasses.replace`` changes ``q0``. Both
    are values at the ends, not formulas in x: follow a curve with several short loads.
    """

    start: Value
    end: Value
    q0: Value
    # What ``replace`` hands on. Were q1 the field, the old q0 would come back as the end of a ramp.
    _given_q1: Value = property(lambda self: vars(self).get("q1"))  # noqa: RUF009
    __match_args__ = ("start", "end", "q0", "q1")

    def __init__(
        self, start: Value, end: Value, q0: Value, q1: Value = ..., *, _given_q1: Value = None
    ) -> None:
        vars(self).update(start=start, end=end, q0=q0)
        if (q1 := _given_q1 if q1 is ... else q1) is not None:
            vars(self)["q1"] = q1

    @property
    def q1(self) -> Value:
        """The force per length at ``end``."""
        return vars(self).get("q1", self.q0)

    def _values(self) -> tuple[Value, Value, Value, Value]:
        return self.start, self.end, self.q0, self.q1

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Distributed) and self._values() == other._values()

    def __hash__(self) -> int:
        return hash(self._values())

    def __repr__(self) -> str:
        return "Distributed(start={!r}, end={!r}, q0={!r}, q1={!r})".format(*self._values())


Load: TypeAlias = Force | Couple | Distributed
