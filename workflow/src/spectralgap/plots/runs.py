"""The command line's plot of simulated dynamics."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from matplotlib.figure import Figure

from spectralgap.plots import style

if TYPE_CHECKING:
    from spectralgap.dynamics.examples import Runs

_LOOKS = {
    "before": {"color": "#777777", "linestyle": (0, (4, 1.5)), "linewidth": 1.3},
    "after": {"color": "#0072B2", "linewidth": 1.3},
}
_LOWEST = 1e-5  # below it the integrator's own error shows


def runs_before_and_after(
    title: str,
    consensus: Runs,
    oscillators: Runs,
    coupling: float,
    thresholds: Mapping[str, float],
    new_figure: Callable[..., Figure] = Figure,
) -> Figure:
    figure, axes = style.grid(1, 2, 3.2, new_figure=new_figure)
    panels = (
        (consensus, "Consensus", "Squared disagreement / initial"),
        (oscillators, f"Oscillators at $K$ = {coupling:.3g}", "Spread of speeds / initial"),
    )
    for cell, letter, (runs, words, label) in zip(axes[0], "ab", panels, strict=True):
        for name, values in runs.curves.items():
            cell.plot(runs.times, values, **_LOOKS[name])
        cell.set(xlabel="Time", ylabel=label, ylim=(_LOWEST, 2), yscale="log")
        style.title(
            cell, letter, f"{words}, {style.as_text(title)}" if title and letter == "a" else words
        )
    needs = {name: f": locks from $K$ = {value:.3g}" for name, value in thresholds.items()}
    style.legend(figure, {name + needs.get(name, ""): look for name, look in _LOOKS.items()})
    return figure
