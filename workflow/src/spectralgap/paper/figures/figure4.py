"""Figure 4: λ₂ relative to its start, under each kind of rewiring (a) and under removal (b)."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from spectralgap.paper.figures import parts
from spectralgap.paper.published import matching_points
from spectralgap.paper.table_files import Frame
from spectralgap.paper.tables.figure4 import ANY_MOVE, SWAPS
from spectralgap.plots import style

_WORDS = {"a": ("Rewiring", "Moves"), "b": ("Perturbative removal", "Nodes removed")}
_KINDS = {
    ANY_MOVE: ("any link to any place", (0, (3, 1.2))),
    SWAPS: ("swaps that keep degrees", "-"),
}


def draw(table: Frame, markers: bool = True) -> Figure:
    published = matching_points(4, table, markers)
    figure, axes = style.grid(1, 2, 3.1)
    axes[0, 1].sharey(axes[0, 0])
    looks: dict[str, style.Look] = {}
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=True):
        points = published[published.panel == panel]
        last = max([shown.step.max(), *points.step])
        for (model, k, kind), curve in shown.groupby(["network", "k", "strategy"], sort=False):
            rank = sorted(shown.k[shown.network == model].unique()).index(k)
            look = {
                **parts.model_look(model, table.network.unique()),
                "linestyle": "-",
                "linewidth": 1.1 + 0.9 * rank,
            }
            looks[f"{parts.model_name(model)}, {parts.mean_degree(k)}"] = look
            if kind in _KINDS:
                look = {**look, "linestyle": _KINDS[kind][1]}
                stop, end = curve.step.iloc[-1], curve["mean"].iloc[-1]
                cell.plot([stop, last], [end, end], **{**look, "linewidth": 0.4, "alpha": 0.6})
                cell.plot(stop, end, ".", color=look["color"], markersize=5, clip_on=False)
            parts.band(cell, curve.step, curve, look)
        for model, theirs in points.groupby("network"):
            parts.published_points(cell, theirs.step, theirs, model)
        heading, counted = _WORDS[panel]
        style.title(cell, panel, f"{heading}, $N$ = {shown.nodes.iloc[0]}")
        cell.set(xlabel=counted, ylabel=f"Relative {style.GAP}")
        cell.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    for name, look in parts.published_looks(published.network).items():
        looks[f"{name}, published"] = look
    for words, dashes in _KINDS.values():
        looks[f"(a) {words}"] = {"color": "black", "linestyle": dashes}
    style.legend(figure, looks, columns=3)
    parts.footnotes(figure, table, published)
    return figure
