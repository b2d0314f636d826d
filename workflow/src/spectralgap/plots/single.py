"""The command line's plot."""

from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from spectralgap.plots import style


def gap_by_step(
    title: str,
    runs: Mapping[str, Sequence[float]],
    counted: str,
    best_stop: tuple[int, float] | None = None,
) -> Figure:
    figure, axes = style.grid(1, 1, 3.4, 5.0)
    cell, looks = axes[0, 0], {name: style.look_of(name) for name in runs}
    for name, values in runs.items():
        style.curve(cell, range(len(values)), values, looks[name])
    if best_stop is not None:
        looks["best stop"] = {"color": "black", "marker": "o", "markersize": 4, "linestyle": "none"}
        cell.plot(*best_stop, clip_on=False, **looks["best stop"])
    cell.set(title=style.as_text(title), xlabel=counted, ylabel=style.GAP)
    cell.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    style.legend(figure, looks, columns=4)
    return figure
