"""λ₂ beside the locking threshold, along each strategy on the real networks."""

from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure

from spectralgap.dynamics.locking import PRECISION
from spectralgap.paper.averaging import SETTING, averaged
from spectralgap.paper.figures import parts
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.paper.tables import (
    panel_letters,
)
from spectralgap.plots import style


def tabulate(paths: Sequence[str]) -> dict[str, Frame]:
    return {"figure": locking_figure(read_tables(paths))}


def locking_figure(draws: Frame) -> Frame:
    """λ₂ and the locking threshold, each over its first value, on networks with one realization.

    `below_perturbative` counts the draws in which the threshold is below that strategy's.
    """
    draws = draws[draws.quantity == "locking_threshold"]
    first = draws.groupby([*SETTING, "strategy", "draw"]).transform("first")
    paired = draws.simulated.where(draws.strategy == "perturbative")
    paired = paired.groupby([draws.network, draws.step, draws.draw]).transform("max")
    draws = draws.assign(
        ratio=draws.simulated / first.simulated,
        gap_ratio=draws.lambda2 / first.lambda2,
        below_perturbative=draws.simulated < paired * (1 - PRECISION),
    )
    point = [*SETTING, "strategy", "step", "fraction"]
    groups = draws.groupby(point, sort=False)
    table = averaged(draws, point, "ratio").rename(columns={"realizations": "draws"})
    table["gap_ratio"] = groups.gap_ratio.first().to_numpy()
    table["below_perturbative"] = groups.below_perturbative.sum().to_numpy()
    table.insert(0, "panel", panel_letters(table.network))
    return table


def draw(table: Frame, titles: Mapping[str, str]) -> Figure:
    """A column for each network: λ₂ above, and the locking threshold below."""
    figure, axes = style.grid(2, table.panel.nunique(), 3.6)
    looks = {
        name: style.look_of(name) | {"marker": "o", "markersize": 2.5}
        for name in table.strategy.unique()
    }
    for (above, below), (panel, shown) in zip(axes.T, table.groupby("panel"), strict=True):
        for strategy, curve in shown.groupby("strategy", sort=False):
            above.plot(curve.fraction, curve.gap_ratio, **looks[strategy])
            parts.band(below, curve.fraction, curve, looks[strategy])
        style.title(above, panel, parts.network_name(shown.network.iloc[0], titles))
        for cell in above, below:
            cell.axhline(1, color="#BBBBBB", linewidth=0.5, zorder=0)
            cell.set(xlim=(0, 1.05 * shown.fraction.max()), ylim=(0, None))
        below.set_xlabel(parts.FRACTION)
    axes[0, 0].set_ylabel(f"Relative {style.GAP}\n(higher is better)")
    axes[1, 0].set_ylabel("Relative locking threshold\n(lower is better)")
    style.legend(figure, looks)
    return figure
