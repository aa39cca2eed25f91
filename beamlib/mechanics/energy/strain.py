"""The energy stored in a slender member, and the displacements that follow from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from beamlib.mechanics.basics.coordinate import OTHER_NAMES_FOR_X, question_constants
from beamlib.mechanics.basics.integrals import Varying, as_function, integral, position_symbol
from beamlib.mechanics.basics.types import Bare, Expression, Value
from beamlib.mechanics.basics.values import Inputs, is_quantity, is_symbolic, maths

if TYPE_CHECKING:
    from sympy import Symbol


@dataclass(frozen=True, kw_only=True)
class StrainEnergy:
    """Stored energy in J, by kind. Add those of several members with ``+``.

    >>> from sympy import symbols
    >>> from beamlib import strain_energy
    >>> F, L, EA = symbols("F L EA")
    >>> bar = strain_energy(length=L, axial_force=F, EA=EA)
    >>> (bar + bar).axial
    F**2*L/EA
    """

    bending: Value = 0
    axial: Value = 0
    torsion: Value = 0
    shear: Value = 0

    @property
    def total(self) -> Value:
        """The sum of the four kinds."""
        return self.bending + self.axial + self.torsion + self.shear

    @property
    def shares(self) -> dict[str, Value]:
        """Each kind's fraction of the total. Under one load, it is also that of the deflection."""
        return {kind: energy / self.total for kind, energy in vars(self).items()}

    def __add__(self, other: "StrainEnergy") -> "StrainEnergy":
        if not isinstance(other, StrainEnergy):
            return NotImplemented
        return StrainEnergy(**{kind: own + vars(other)[kind] for kind, own in vars(self).items()})

    def _repr_latex_(self) -> str | None:
        if not is_symbolic(self.total):
            return None
        from sympy import latex

        stored = [(kind, energy) for kind, energy in vars(self).items() if energy != 0]
        terms = [rf"\underbrace{{{latex(energy)}}}_\text{{{kind}}}" for kind, energy in stored]
        return rf"$\displaystyle U = {' + '.join(terms) or 0}$"


def strain_energy(
    *,
    length: Value,
    moment: Varying | None = None,
    EI: Varying | None = None,
    axial_force: Varying | None = None,
    EA: Varying | None = None,
    torque: Varying | None = None,
    GJ: Varying | None = None,
    shear_force: Varying | None = None,
    GAs: Varying | None = None,
    x: "Symbol | None" = None,
) -> StrainEnergy:
    """U = ∫ (M²/2EI + S²/2EA + T²/2GJ + V²/2GAₛ) dx, from x = 0 to ``length``.

    Give each internal force that counts, with its stiffness. Either may be a constant, a Python
    function of position, or a SymPy formula in the symbol called x (or the one given as ``x``).
    Aₛ is the shear area, 5A/6 for a rectangle. The member may be curved, with x along its arc,
    if its radius is many times its thickness.

    Args:
        length: In m, positive.
        moment: M, in N·m. Like the other three forces, it may have either sign.
        EI: In N·m². Like the other three stiffnesses, it must be positive.
        axial_force: S, in N.
        EA: In N.
        torque: T, in N·m.
        GJ: In N·m².
        shear_force: V, in N.
        GAs: GAₛ, in N.
        x: The symbol for the distance along the member, if it is not called x.

    Returns:
        A ``StrainEnergy``, with the four terms and their ``total``.

    >>> from sympy import symbols
    >>> from beamlib import strain_energy
    >>> x, F, L, EI = symbols("x F L EI")
    >>> strain_energy(length=L, moment=F * (L - x), EI=EI).total
    F**2*L**3/(6*EI)
    """
    kinds = {
        "bending": (("moment", moment, "N*m"), ("EI", EI, "N*m**2")),
        "axial": (("axial_force", axial_force, "N"), ("EA", EA, "N")),
        "torsion": (("torque", torque, "N*m"), ("GJ", GJ, "N*m**2")),
        "shear": (("shear_force", shear_force, "N"), ("GAs", GAs, "N")),
    }
    inputs = Inputs()
    length = inputs.positive("length", length, "m")
    formulas = {name: value for pair in kinds.values() for name, value, _ in pair}
    x = position_symbol("x", x, *formulas.values())
    if x is None:
        cure = "Say which symbol is the distance along the member with x=."
        question_constants(formulas, [length], OTHER_NAMES_FOR_X, cure)

    def stored(kind: str) -> Bare:
        (name, load, unit), (rigidity_name, rigidity, rigidity_unit) = kinds[kind]
        if load is None and rigidity is None:
            return 0
        if load is None or rigidity is None:
            raise TypeError(f"Give {name} and {rigidity_name} together, or neither.")
        force = as_function(inputs, name, load, unit, x)
        stiffness = as_function(inputs, rigidity_name, rigidity, rigidity_unit, x, Inputs.positive)
        return integral(
            f"The {kind} energy", lambda at: force(at) ** 2 / (2 * stiffness(at)), 0, length
        )

    return StrainEnergy(**{kind: inputs.result(stored(kind), "J") for kind in kinds})


def castigliano(
    energy: StrainEnergy | Expression, load: "Symbol", *, dummies: "Sequence[Symbol]" = ()
) -> Expression:
    """∂U/∂load: how far a force's point moves along it, or by what angle a couple's point turns.

    To find the motion where nothing pushes, add a load there and list it in ``dummies``: these
    are set to zero afterwards. Each load needs a symbol of its own, and the structure must be
    linear, with no stress before it is loaded. At a redundant support the result is zero, and
    that equation gives the reaction.

    Args:
        energy: A ``StrainEnergy``, or a SymPy formula in the loads, with no units.
        load: The symbol of a force or a couple.
        dummies: A list of the symbols to set to zero.

    Returns:
        A formula for the displacement or the angle, positive in the sense of the load.

    >>> from sympy import symbols
    >>> from beamlib import castigliano, strain_energy
    >>> x, F, Q, L, EI = symbols("x F Q L EI")
    >>> energy = strain_energy(length=L, moment=F * (L - x) + Q, EI=EI)
    >>> castigliano(energy, F, dummies=[Q]), castigliano(energy, Q, dummies=[Q])
    (F*L**3/(3*EI), F*L**2/(2*EI))
    """
    total = energy.total if isinstance(energy, StrainEnergy) else energy
    if is_quantity(total) or not is_symbolic(total):
        raise TypeError("energy must be a SymPy formula in the loads, with no units.")
    if is_symbolic(dummies):
        raise TypeError(f"dummies must be a list. Write dummies=[{dummies}].")
    for symbol in (load, *dummies):
        if symbol not in total.free_symbols:
            raise ValueError(
                f"The energy does not depend on the symbol {symbol}. Put that very symbol into "
                "the internal forces first, as a dummy load if nothing acts there."
            )
    return maths(total).factor(total.diff(load).subs(dict.fromkeys(dummies, 0)))
