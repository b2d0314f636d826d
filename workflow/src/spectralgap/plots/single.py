"""λ₂ along one run."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from spectralgap.plots import style

_MOST_MARKS = 60  # more would merge
_BEST_STOP: style.Look = {"color": "black", "marker": "o", "markersize": 4, "linestyle": "none"}


def gap_by_step(cell: Axes, name: str, gaps: Any, counted: str, best: int | None = None) -> None:
    """Several runs may share the axes."""
    earlier = [label for label in cell.get_legend_handles_labels()[1] if label != "best stop"]
    label = style.as_label(name)
    style.curve(cell, range(len(gaps)), gaps, style.look_of(label, earlier) | {"label": label})
    if best is not None:
        known = "best stop" in cell.get_legend_handles_labels()[1]
        cell.plot(best, gaps[best], clip_on=False, label="_" * known + "best stop", **_BEST_STOP)
    cell.set(xlabel=counted, ylabel=style.GAP)
    cell.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    cell.legend(frameon=False)


def gap_by_cost(cell: Axes, name: str, costs: Any, gaps: Any, label: str) -> None:
    """A mark for each link. Between two, λ₂ stays at what the lower cost buys."""
    known = sorted(
        (cost, gap) for cost, gap in zip(costs, gaps, strict=True) if not math.isnan(gap)
    )
    spent, solved = zip(*known, strict=True)
    marker = "o" if len(known) <= _MOST_MARKS else ""
    colour = style.look_of(name)["color"]
    cell.step(spent, solved, where="post", color=colour, marker=marker, markersize=4, label=name)
    cell.set(xlabel=style.as_text(f"Total {label}"), ylabel=style.GAP)
    cell.legend(frameon=False, loc="lower right")


def curves(title: str, plots: Sequence[Callable[[Any], object]]) -> Figure:
    figure, axes = style.grid(1, 1, 3.4, 5.0)
    for plot in plots:
        plot(axes[0, 0])
    axes[0, 0].set_title(style.as_text(title))
    return figure
