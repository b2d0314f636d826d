"""λ₂ beside the locking threshold, along each strategy on the real networks."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from spectralgap.paper.figures import parts
from spectralgap.paper.table_files import Frame
from spectralgap.plots import style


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
