"""Fit an arc to a cantilever's measured profile, and read the stress gradient from it."""

import warnings
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial import polynomial

from beamlib.mechanics.basics.display import picture_of
from beamlib.mechanics.basics.numerical import single_number
from beamlib.mechanics.basics.types import Floats, Value
from beamlib.mechanics.basics.validity import RangeWarning
from beamlib.mechanics.basics.values import Inputs, in_si
from beamlib.mechanics.materials import Material
from beamlib.mechanics.residual_stress.film import Modulus, chosen_modulus

if TYPE_CHECKING:
    from beamlib.mechanics.basics.display import Picture

FEWEST_POINTS = 4  # three for the arc, and one for its uncertainty


@dataclass(frozen=True, eq=False, kw_only=True)
class GradientFit:
    """What ``fit_gradient`` found. Each error is one standard deviation, from the scatter alone.

    ``gradient`` is dσ/dη before release, in Pa/m, positive if the top was the more tensile, and
    ``curvature`` is in 1/m. ``offset`` and ``tilt`` are the height and angle of the arc at the
    least position fitted. ``scatter`` is the standard deviation of a point about the arc, and
    ``residuals`` are the heights above it, in m. ``fit_gradient`` has an example.
    """

    gradient: Value
    gradient_error: Value
    curvature: Value
    curvature_error: Value
    offset: Value
    tilt: Value
    scatter: Value
    position: Value = field(repr=False)
    height: Value = field(repr=False)
    residuals: Value = field(repr=False)

    def interval(self, confidence: float = 0.95) -> tuple[Value, Value]:
        """Bounds on the gradient, from Student's t. They take the modulus to be exact.

        Args:
            confidence: Between 0 and 1.

        Returns:
            The lower and the upper bound, in Pa/m.
        """
        if not 0 < confidence < 1:
            raise ValueError(f"confidence must be between 0 and 1, but is {confidence}.")
        from scipy.special import stdtrit

        points = np.asarray(in_si(self.position, "m")).size
        t = float(stdtrit(points - 3, (1 + confidence) / 2))
        return self.gradient - t * self.gradient_error, self.gradient + t * self.gradient_error

    def plot(self) -> "Picture":
        """The points and the arc, above the residuals."""
        return picture_of(self)

    draw = plot

    def _repr_html_(self) -> str:
        return self.plot()._repr_html_()


def fit_gradient(
    position: Value,
    height: Value,
    *,
    material: Material,
    modulus: Modulus,
    between: tuple[Value, Value] | None = None,
) -> GradientFit:
    """Fit offset, tilt and curvature to a profile by least squares. The gradient is modulus × κ.

    The curve is a circular arc: for small slopes, offset + tilt·x + κx²/2.

    The errors assume independent scatter of one size. It warns if the residuals say otherwise.

    Args:
        position: An array of distances along the cantilever, in m, at least four of them different.
        height: The height at each, in m, positive up.
        material: That of the film.
        modulus: As in ``solve_curl``. "biaxial" suits a deposited film.
        between: The least and greatest position to use, in m, to leave out the anchor and whatever
            lies past the tip.

    Returns:
        A ``GradientFit``.

    >>> import numpy as np
    >>> from beamlib import Material, fit_gradient
    >>> x = np.linspace(0, 200e-6, 21)
    >>> film = Material(youngs_modulus=150e9, poisson_ratio=0.22)
    >>> synthetic = 26 * x**2 - 0.002 * x + 1e-9 * (-1) ** np.arange(21)
    >>> print(f"{fit_gradient(x, synthetic, material=film, modulus='biaxial').gradient:.2g}")
    1e+13
    """
    inputs = Inputs()
    x, y = _points(inputs, position, height, between)
    stiffness = chosen_modulus(inputs, material, modulus)

    # In units of the span, so that the solver sees the same numbers at any scale.
    span, level = np.ptp(x), y.mean()
    along, up = (x - x[0]) / span, (y - level) / span
    start = polynomial.polyfit(along, up, 2) * [1, 1, 2]
    if max(abs(start[1]), abs(start[1] + start[2])) > 0.95:
        raise ValueError(
            "The profile is steeper than about 45°, too steep for a traced cantilever. Check the "
            "units of position and height, or choose a part of it with between=."
        )
    from scipy.optimize import least_squares

    best = least_squares(
        lambda p: _arc(along, *p) - up, start, jac="cs", method="lm", xtol=1e-13, ftol=1e-13
    )
    offset, sine, curvature = best.x.tolist()
    scatter = np.sqrt(best.fun @ best.fun / (len(x) - 3))
    error = float(scatter * np.linalg.norm(np.linalg.pinv(best.jac)[2]))
    if scatter > 1e-9 * np.ptp(up):
        _check_independent(best.fun)
    return GradientFit(
        gradient=inputs.result(stiffness * curvature / span, "Pa/m"),
        gradient_error=inputs.result(stiffness * error / span, "Pa/m"),
        curvature=inputs.result(curvature / span, "1/m"),
        curvature_error=inputs.result(error / span, "1/m"),
        offset=inputs.result(level + offset * span, "m"),
        tilt=inputs.result(np.arcsin(sine), "rad"),
        scatter=inputs.result(scatter * span, "m"),
        position=inputs.result(x, "m"),
        height=inputs.result(y, "m"),
        residuals=inputs.result(-best.fun * span, "m"),
    )


def _arc(x: Floats, offset: float, sine: float, curvature: float) -> Floats:
    """On an arc, sin θ grows by κx. The rise (cos θ₀ − cos θ)/κ is written to survive κ = 0."""
    sines = sine + curvature * x
    return offset + x * (sine + sines) / (np.sqrt(1 - sine**2) + np.sqrt(1 - sines**2))


def _points(
    inputs: Inputs, position: Value, height: Value, between: tuple[Value, Value] | None
) -> tuple[Floats, Floats]:
    x = np.asarray(inputs.real("position", position, "m"))
    y = np.asarray(inputs.real("height", height, "m"))
    if x.ndim != 1 or x.shape != y.shape:
        raise ValueError("position and height must be two arrays of numbers, equally long.")
    kept = np.argsort(x, kind="stable")
    if between is not None:
        low, high = sorted(
            single_number("between", inputs.real("between", b, "m")) for b in between
        )
        rounding = 1e-12 * max(abs(low), abs(high))
        kept = kept[(low - rounding <= x[kept]) & (x[kept] <= high + rounding)]
    if (count := len(np.unique(x[kept]))) < FEWEST_POINTS:
        raise ValueError(
            f"There are too few points: {count} different positions, where offset, tilt, "
            f"curvature and an uncertainty need at least {FEWEST_POINTS}."
        )
    return x[kept], y[kept]


def _check_independent(residuals: Floats) -> None:
    """Independent neighbours correlate by about ±1/√n, and by 3/√n once in a thousand fits."""
    correlation = residuals[1:] @ residuals[:-1] / (residuals @ residuals)
    if correlation > 3 / np.sqrt(len(residuals)):
        warnings.warn(
            f"Neighbouring residuals go together (correlation {correlation:.2f}), so the stated "
            "uncertainty is too small. Look at plot(): the trace may be smoothed, or not one arc. "
            "Leave out the anchor and the tip with between=, or compare several cantilevers.",
            RangeWarning,
            stacklevel=3,
        )
