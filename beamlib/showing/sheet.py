"""Draw the stress in a solved sheet on its deformed shape."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation

from beamlib.mechanics.basics.numerical import single_number
from beamlib.mechanics.basics.types import Floats, Value
from beamlib.mechanics.basics.values import Inputs, is_quantity
from beamlib.mechanics.torsion.plane.sheet import SolvedSheet
from beamlib.mechanics.torsion.plane.stress import PlaneStress
from beamlib.showing import sketch, style
from beamlib.showing.beam.labels import unit_of

STRESSES = {
    "von_mises": "von Mises stress",
    "principal": "greatest principal stress",
    "sigma_x": "normal stress σx",
    "sigma_y": "normal stress σy",
    "tau_xy": "shear stress τxy",
}
SIGNED = LinearSegmentedColormap.from_list("signed", [style.COMPRESSION, "#f6f6f4", style.TENSION])
UNSIGNED = LinearSegmentedColormap.from_list("unsigned", [style.BODY, "#f3c969", style.RED, "#400"])


def draw_sheet(
    sheet: SolvedSheet, stress: str, exaggeration: float | None, mesh: bool
) -> style.Picture:
    if stress not in STRESSES:
        raise ValueError(f"stress must be one of {', '.join(STRESSES)}, but is {stress!r}.")
    scales = sheet._scales
    before = sheet._basis.mesh.p * scales.length
    moved = sheet._nodal[sheet._basis.nodal_dofs] * scales.displacement
    if exaggeration is None:
        exaggeration = _visible_exaggeration(sheet, before, moved)
    factor = single_number("exaggeration", Inputs().non_negative("exaggeration", exaggeration, ""))
    per_metre, length_unit = _display_unit(scales.inputs.result(np.ptp(before[0]), "m"))
    before, after = per_metre * before, per_metre * (before + factor * moved)

    with style.book_style():
        aspect = np.ptp(np.hstack([before, after])[1]) / np.ptp(before[0])
        figure, axes = style.canvas(1.7 + min(5.4 * aspect, 3.2))
        _draw_field(axes, sheet, stress, factor, per_metre)
        _draw_edges(axes, sheet, before, after, mesh)
        _draw_force(axes, sheet, after)
        axes.set(xlabel=f"x{length_unit}", ylabel=f"y{length_unit}", aspect="equal")
    drawn = "to scale" if factor == 1 else f"{factor:g} times their true size"
    return style.Picture(
        figure,
        f"The deformed {sheet._name}, coloured by its {STRESSES[stress]}, over its unloaded shape.",
        f"The {STRESSES[stress]} in the {sheet._name}. Displacements are drawn {drawn}; "
        "the grey outline is the unloaded shape.",
    )


def _visible_exaggeration(sheet: SolvedSheet, before: Floats, moved: Floats) -> float:
    """1, 2 or 5 times a power of ten: enough to see, but never so much that jaws cross."""
    jaw = getattr(sheet, "_jaw", None)
    room = 0.8 * jaw[1] * sheet._scales.length if jaw else 0.15 * np.ptp(before[0])
    largest = np.abs(moved).max()
    if not 0 < largest < room:
        return 1
    decade = 10 ** np.floor(np.log10(room / largest))
    return max(step for step in (1, 2, 5) if step == 1 or step * decade * largest <= room) * decade


def _display_unit(typical: Value) -> tuple[float, str]:
    """The factor from SI to a unit that suits a value, and the unit as an axis shows it."""
    if not is_quantity(typical):
        return 1, ""
    compact = type(typical)(typical.to_compact())
    return (1 * typical.units).m_as(compact.units), f" ({unit_of(compact)})"


def _draw_field(
    axes: Axes, sheet: SolvedSheet, stress: str, factor: float, per_metre: float
) -> None:
    scales, basis = sheet._scales, sheet._scalar_basis
    fields = [sheet._nodal[indices] for indices in sheet._basis.split_indices()]
    fine = [basis.refinterp(nodal, nrefs=1) for nodal in fields + sheet._smoothed_stress]
    u, v, *parts = (values for _, values in fine)
    triangles = fine[0][0].to_meshtri()
    points = triangles.p * scales.length + factor * scales.displacement * np.array([u, v])

    sigma_x, sigma_y, tau_xy = scales.stress * np.array(parts)
    state = PlaneStress(sigma_x=sigma_x, sigma_y=sigma_y, tau_xy=tau_xy)
    values = np.asarray(state.principal[0] if stress == "principal" else getattr(state, stress))
    peak = np.abs(values).max() or 1.0
    per_pascal, unit = _display_unit(scales.inputs.result(peak, "Pa"))
    signed = stress != "von_mises"
    ticks = np.array(MaxNLocator(16).tick_values(-peak * per_pascal * signed, peak * per_pascal))
    # A band is centred on zero, or unstressed parts would be mottled red and blue.
    half_band = (ticks[1] - ticks[0]) / 2
    levels = np.append(ticks - half_band, ticks[-1] + half_band) if signed else ticks
    bands = axes.tricontourf(
        Triangulation(per_metre * points[0], per_metre * points[1], triangles.t.T),
        per_pascal * values,
        levels=levels,
        cmap=SIGNED if signed else UNSIGNED,
    )
    # As vectors, thousands of triangles would weigh megabytes.
    bands.set_rasterized(True)
    bar = axes.figure.colorbar(
        bands, ax=axes, location="bottom", label=STRESSES[stress] + unit, aspect=40, shrink=0.8
    )
    bar.set_ticks(ticks[int(np.abs(ticks).argmin()) % 2 :: 2].tolist())


def _draw_edges(axes: Axes, sheet: SolvedSheet, before: Floats, after: Floats, mesh: bool) -> None:
    facets = sheet._basis.mesh.facets
    outline = facets[:, sheet._basis.mesh.boundary_facets()]
    _lines(axes, before, outline, color=style.FAINT, linewidth=0.9, zorder=0)
    if mesh:
        _lines(axes, after, facets, color=style.INK, linewidth=0.25, rasterized=True)
    _lines(axes, after, outline, color=style.INK, linewidth=0.5)

    margin = 0.02 * np.ptp(before[0])
    held = before[1, facets[:, sheet._held]]
    breaks = np.sort(np.setxor1d(held.min(axis=0), held.max(axis=0)))
    for bottom, top in breaks.reshape(-1, 2):
        sketch.wall(axes, (0, bottom - margin), (0, top + margin), margin)
    axes.use_sticky_edges = False
    axes.margins(0.02, 0.06)


def _draw_force(axes: Axes, sheet: SolvedSheet, after: Floats) -> None:
    """An arrow that pulls on the middle of the loaded edge."""
    forces = sheet._load[sheet._basis.nodal_dofs] * sheet._scales.force
    if forces.any():
        tail = np.average(after, axis=1, weights=np.hypot(*forces))
        direction = forces.sum(axis=1) / np.hypot(*forces.sum(axis=1))
        head = tail + 0.1 * np.ptp(after, axis=1).max() * direction
        sketch.arrow(axes, tuple(tail), tuple(head))
        axes.update_datalim([head])


def _lines(axes: Axes, points: Floats, pairs: Floats, **look: Any) -> None:
    """Many segments as one broken line, which is far smaller in a file than one line each."""
    x, y = (np.vstack([along[pairs], np.full(pairs.shape[1], np.nan)]).T for along in points)
    axes.plot(x.ravel(), y.ravel(), solid_capstyle="butt", **look)
