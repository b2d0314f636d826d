"""Fig. 4: rewiring beside removal."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from spectralgap.plots import style

_WORDS = {"a": ("Rewiring", "Moves"), "b": ("Perturbative removal", "Nodes removed")}
_KINDS = {
    "rewiring": ("any link to any place", (0, (3, 1.2))),
    "rewiring-keep-degrees": ("swaps that keep degrees", "-"),
}


def rewiring_panels(material: style.Material) -> Figure:
    table, published, _ = material
    figure, axes = style.grid(1, 2, 3.1)
    axes[0, 1].sharey(axes[0, 0])
    looks: dict[str, style.Look] = {}
    for cell, (panel, shown) in zip(axes.flat, table.groupby("panel"), strict=True):
        points = published[published.panel == panel]
        last = max([shown.step.max(), *points.step])
        for (model, k, kind), curve in shown.groupby(["network", "k", "strategy"], sort=False):
            rank = sorted(shown.k[shown.network == model].unique()).index(k)
            look = {**style.look_of(model), "linestyle": "-", "linewidth": 1.1 + 0.9 * rank}
            looks[f"{style.model_name(model)}, {style.mean_degree(k)}"] = look
            if kind in _KINDS:
                look = {**look, "linestyle": _KINDS[kind][1]}
                stop, end = curve.step.iloc[-1], curve["mean"].iloc[-1]
                cell.plot([stop, last], [end, end], **{**look, "linewidth": 0.4, "alpha": 0.6})
                cell.plot(stop, end, ".", color=look["color"], markersize=5, clip_on=False)
            style.band(cell, curve.step, curve, look)
        for model, theirs in points.groupby("network"):
            style.published(cell, theirs.step, theirs, model)
        heading, counted = _WORDS[panel]
        style.title(cell, panel, f"{heading}, $N$ = {shown.nodes.iloc[0]}")
        cell.set(xlabel=counted, ylabel=f"Relative {style.GAP}")
        cell.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    for words, dashes in _KINDS.values():
        looks[f"(a) {words}"] = {"color": "black", "linestyle": dashes}
    style.legend(figure, looks, columns=4)
    style.footnotes(figure, material)
    return figure
