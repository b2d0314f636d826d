"""How far the greedy strategies are from the proved best set."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from spectralgap.paper.figures import parts
from spectralgap.paper.table_files import Frame
from spectralgap.plots import style


def draw(table: Frame, titles: Mapping[str, str]) -> Figure:
    count = table.panel.nunique()
    figure, axes = style.grid(-(-count // 2), min(count, 2), 0.5 + 2.1 * -(-count // 2))
    looks: dict[str, style.Look] = {}
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=False):
        budgets = shown.step.unique()
        for index, (strategy, rows) in enumerate(shown.groupby("strategy", sort=False)):
            colour, x = (
                style.look_of(strategy)["color"],
                [k + 0.2 * index - 0.1 for k in range(len(rows))],
            )
            looks[strategy] = {"color": colour, "marker": "o", "markersize": 4, "linestyle": "none"}
            cell.plot(x, rows.below_best, clip_on=False, **looks[strategy])
            cell.vlines(x, rows.below_best, rows.below_bound, colour, linewidth=1)
        proved = shown.groupby("step").proved.first()
        cell.set_xticks(range(len(budgets)), [f"{k}{'' if proved[k] else '*'}" for k in budgets])
        cell.set(xlabel="Nodes removed", ylabel=f"{style.GAP} below the best set (%)")
        cell.set(xlim=(-0.5, len(budgets) - 0.5), ylim=(0, max(1, 1.05 * shown.below_bound.max())))
        style.title(cell, panel, parts.network_name(shown.network.iloc[0], titles))
    for cell in axes.flat[count:]:
        cell.set_axis_off()
    if not table.proved.all():
        looks["* not proved: the truth lies on the line"] = {"color": "#777777"}
    style.legend(figure, looks)
    return figure
