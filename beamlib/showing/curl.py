"""Draw the stress in a film before and after release, and an arc fitted to a profile."""

import numpy as np

from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.basics.values import in_si, is_quantity
from beamlib.mechanics.residual_stress.film import Curl
from beamlib.mechanics.residual_stress.fit import GradientFit
from beamlib.showing import style
from beamlib.showing.beam.labels import number
from beamlib.showing.scaled import scaled


def draw_release(curl: Curl) -> style.Picture:
    heights, stresses, below = [], [], 0.0
    for layer, film in enumerate(curl._films):
        thickness = float(film.thickness)
        etas = np.linspace(-0.5, 0.5, 61) * thickness
        heights.append(below + thickness / 2 + etas)
        below += thickness
        for eta in etas:
            at = curl._inputs.result(float(eta), "m")
            pair = [curl.stress(at, layer=layer, released=free) for free in (False, True)]
            stresses.append([float(in_si(stress, "Pa")) for stress in pair])
    y, y_label = scaled("height in the film", curl._inputs.result(np.ravel(heights), "m"), "m")
    both, label = scaled("stress", curl._inputs.result(np.transpose(stresses), "Pa"), "Pa")

    with style.book_style():
        figure, panels = style.canvas(2.8, columns=2, sharex=True, sharey=True)
        for axes, stress, title in zip(panels, both, ["Held flat", "Released"], strict=True):
            axes.fill_betweenx(y, stress.clip(min=0), color=style.TENSION, alpha=0.3, linewidth=0)
            axes.fill_betweenx(
                y, stress.clip(max=0), color=style.COMPRESSION, alpha=0.3, linewidth=0
            )
            axes.axvline(0, color=style.GREY, linewidth=0.8)
            axes.plot(stress, y, color=style.INK, linewidth=1.5)
            for interface in y[61::61]:
                axes.axhline(interface, color=style.FAINT, linewidth=0.8, zorder=0)
            axes.set(title=title, xlabel=label, ylim=(0, y[-1]))
        panels[0].set_ylabel(y_label)
    return style.Picture(
        figure,
        "The stress through the thickness of a film, while it is held flat and once released.",
        "Tension is red and compression blue. Released, the film has a curvature of "
        f"{number(in_si(curl.curvature, '1/m'))}{' m⁻¹' * is_quantity(curl.curvature)}; "
        "a positive one lifts its tip.",
    )


def draw_fit(fit: GradientFit) -> style.Picture:
    x, x_label = scaled("position", fit.position, "m")
    # A column that is 0 for the points and 1 for the arc puts both in one unit.
    (y, arc), y_label = scaled("height", fit.height - fit.residuals * np.array([[0], [1]]), "m")
    residuals, residual_label = scaled("residual", fit.residuals, "m")
    # As vectors, the points of a long trace would weigh megabytes.
    dots = {"color": style.BLUE, "markersize": 3.5, "rasterized": len(x) > 500}
    with style.book_style():
        figure, (top, bottom) = style.canvas(4.2, rows=2, sharex=True, height_ratios=[2, 1])
        top.plot(x, y, "o", label="profile", **dots)
        top.plot(x, arc, color=style.RED, linewidth=1.2, label="fitted arc")
        top.set_ylabel(y_label)
        top.legend(loc="upper center" if fit.curvature > 0 else "lower center")
        bottom.axhline(0, color=style.RED, linewidth=1.2)
        bottom.plot(x, residuals, "o", **dots)
        bottom.set(xlabel=x_label, ylabel=residual_label)
        figure.align_ylabels()
    return style.Picture(
        figure,
        f"A profile of {len(x)} points with the arc fitted to it, above a plot of the residuals.",
        f"The stress gradient is {_with_margin(fit.gradient, fit.interval()[1] - fit.gradient)} "
        "with 95 % confidence, if the residuals show no pattern. Heights are exaggerated.",
    )


def _with_margin(gradient: Value, margin: Value) -> str:
    """Both to the second digit of the margin."""
    if not (is_quantity(gradient) and is_quantity(margin)):
        return f"{number(gradient)} ± {number(float(f'{margin:.2g}'))}"
    value, spread = gradient.m_as("MPa/um"), margin.m_as("MPa/um")
    decimals = int(np.clip(1 - np.floor(np.log10(spread)), 0, 9)) if spread else 3
    return f"{value:.{decimals}f} ± {spread:.{decimals}f} MPa/µm".replace("-", "−")
