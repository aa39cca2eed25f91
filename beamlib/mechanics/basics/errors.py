"""Errors that the structural models share."""


class MechanismError(ValueError):
    """The structure cannot stand: some part of it can move without straining anything.

    >>> from beamlib import Beam, MechanismError, Pin
    >>> try:
    ...     Beam(length=1, EI=1, supports=[Pin(0)]).solve()
    ... except MechanismError as error:
    ...     print(error)
    The beam is a mechanism: it can turn about x = 0. Add a support.
    """
