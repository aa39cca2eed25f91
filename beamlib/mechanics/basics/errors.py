"""Errors that the structural models share."""


class MechanismError(ValueError):
    """The structure cannot stand: some part of it can move without straining anything."""
