"""λ₂ along one run."""

import math
from collections.abc import Callable, Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from spectralgap.plots import style

_MOST_MARKS = 60  # more would merge
_BEST_STOP: style.Look = {"color": "black", "marker": "o", "markersize": 4, "linestyle": "none"}


def gap_by_step(
    cell: Axes, name: str, gaps: Sequence[float], counted: str, best: int | None = None
) -> None:
    """Several runs may share the axes."""
    earlier = [label for label in cell.get_legend_handles_labels()[1] if label != "best stop"]
    label = style.as_label(name)
    style.curve(cell, range(len(gaps)), gaps, style.look_of(label, earlier) | {"label": label})
    if best is not None:
        known = "best stop" in cell.get_legend_handles_labels()[1]
        label = "_in the legend already" if known else "best stop"
        cell.plot(best, gaps[best], clip_on=False, label=label, **_BEST_STOP)
    cell.set(xlabel=counted, ylabel=style.GAP)
    cell.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    cell.legend(frameon=False)


def gap_by_cost(
    cell: Axes, name: str, costs: Sequence[float], gaps: Sequence[float], label: str
) -> None:
    """A mark for each link. Between two, λ₂ stays as it was."""
    known = sorted(
        (cost, gap) for cost, gap in zip(costs, gaps, strict=True) if not math.isnan(gap)
    )
    spent, solved = zip(*known, strict=True)
    marker = "o" if len(known) <= _MOST_MARKS else ""
    colour = style.look_of("links added")["color"]
    cell.step(spent, solved, where="post", color=colour, marker=marker, markersize=4, label=name)
    cell.set(xlabel=style.as_text(f"Total {label}"), ylabel=style.GAP)
    cell.margins(x=0.03)  # or the last step would lie on the frame
    cell.legend(frameon=False, loc="lower right")


def curves(title: str, plots: Sequence[Callable[[Axes], object]]) -> Figure:
    figure, axes = style.grid(1, 1, 3.4, 5.0)
    for plot in plots:
        plot(axes[0, 0])
    axes[0, 0].set_title(style.as_text(title))
    return figure


def losses(title: str, links: Sequence[str], gaps: Sequence[float], intact: float) -> Figure:
    """λ₂ after the loss of each link, beside that of the intact network."""
    figure, axes = style.grid(1, 1, 1.2 + 0.17 * len(links), 5.0)
    cell, rows = axes[0, 0], range(len(links))
    colour = style.look_of("perturbative")["color"]
    cell.hlines(rows, gaps, intact, color=colour, linewidth=1)
    cell.plot(gaps, rows, "o", color=colour, markersize=4, clip_on=False)
    cell.axvline(intact, color="#777777", linewidth=0.8)
    cell.set_yticks(rows, list(map(style.as_text, links)))
    cell.set(xlim=(0, 1.03 * intact), ylim=(len(links) - 0.5, -0.5))
    cell.set_xlabel(f"{style.GAP} after the loss of one circuit; intact, {intact:.4g}")
    cell.set_title(style.as_text(title))
    return figure
