"""A network before and after removal, in one layout, coloured by the Fiedler vector."""

from collections.abc import Sequence
from typing import Any

import igraph
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.transforms import Bbox

from spectralgap.graph.network import Network
from spectralgap.graph.sparse import Graph
from spectralgap.plots import style
from spectralgap.spectrum import Solver
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.plain_text import counted
from spectralgap.support.seeds import stream

_ALL_NAMED = 40  # nodes
_MOST_NAMED = 12  # of the removed, and of the protected
_PIVOTS = 50
_NAME_PLACES = (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0)
_REMOVED: style.Look = {"marker": "x", "color": "black"}
_PROTECTED: style.Look = {"marker": "s", "color": "#009E73"}


def before_and_after(network: Network, removed: Sequence, protected: Sequence, seed: int) -> Figure:
    graph, position = network.graph, {name: index for index, name in enumerate(network.names)}
    gone, safe = (
        np.array([position[name] for name in names], int) for names in (removed, protected)
    )
    rest, places = graph.subgraph(~np.isin(graph.ids, gone)), layout(graph, seed)
    pairs = [Solver(graph, seed).fiedler(part) for part in (graph, rest)]
    sign = 1 if pairs[0].vector[rest.ids] @ pairs[1].vector >= 0 else -1
    figure, axes = style.grid(1, 2, 4.6, 9.0)
    size = float(np.clip(3500 / graph.size, 4, 90))
    everyone = graph.ids if graph.size <= _ALL_NAMED else graph.ids[:0]
    headings = "Before", f"Without {counted(len(gone), 'node')}"
    for cell, part, pair, way, heading in zip(
        axes[0], (graph, rest), pairs, (1, sign), headings, strict=True
    ):
        dots = _draw(cell, part, places, way * pair.vector, size)
        cell.set_title(f"{heading}: {style.GAP} = {pair.value:.4g}", fontsize=9)
        outline = {"facecolors": "none", "linewidths": 1.1, "zorder": 4}
        cell.scatter(
            *places[safe].T, 2.4 * size + 12, marker="s", edgecolors=_PROTECTED["color"], **outline
        )
    thin = 0.8 if len(gone) < 100 else 0.35
    axes[0, 0].scatter(
        *places[gone].T, 0.5 * size + 5, "black", marker="x", linewidths=thin, zorder=5
    )
    axes[0, 1].scatter(
        *places[gone].T, 0.3 * size + 2, "#C8C8C8", marker="x", linewidths=thin, zorder=0
    )
    bar = figure.colorbar(dots, ax=axes[0], shrink=0.5, aspect=30, pad=0.01, ticks=[-1, 0, 1])
    bar.set_ticklabels(["−", "0", "+"])
    bar.set_label("Fiedler vector")
    named = (
        f" (the first {_MOST_NAMED} named)"
        if len(everyone) == 0 and len(gone) > _MOST_NAMED
        else ""
    )
    looks = {f"removed{named}": _REMOVED}
    looks |= {"protected": {**_PROTECTED, "fillstyle": "none"}} if len(safe) else {}
    style.legend(figure, {words: {**look, "linestyle": "none"} for words, look in looks.items()})
    figure.draw_without_rendering()  # names need the final places
    figure.set_layout_engine("none")
    for cell, part, marked in (axes[0, 0], graph, gone), (axes[0, 1], rest, gone[:0]):
        nodes = [*marked[:_MOST_NAMED], *safe[:_MOST_NAMED], *np.intersect1d(everyone, part.ids)]
        bold = {*marked, *safe}
        _name(cell, {node: (network.names[node], node in bold) for node in nodes}, places, size)
    return figure


def layout(graph: Graph, seed: int) -> Floats:
    """Kamada and Kawai's, from a seeded start that already has the network's coarse shape."""
    rng, drawn = stream(seed, "layout"), igraph.Graph(graph.size, graph.edges()[0].tolist())
    pivots = rng.choice(graph.size, min(_PIVOTS, graph.size), replace=False)
    squares = np.array(drawn.distances(pivots.tolist()), float).T ** 2
    squares -= squares.mean(axis=0)
    axes, lengths, _ = np.linalg.svd(squares - squares.mean(axis=1)[:, None], full_matrices=False)
    start = axes[:, :2] * np.sqrt(lengths[:2])
    start = (
        (start / np.abs(start).max() + 0.02 * rng.standard_normal(start.shape))
        * graph.size**0.5
        / 2
    )
    places = np.array(
        drawn.layout_kamada_kawai(seed=start.tolist(), maxiter=30 * graph.size).coords
    )
    return (places - places.min(axis=0)) / np.maximum(
        np.ptp(places, axis=0), 0.3 * np.ptp(places, axis=0).max()
    )


def _draw(cell: Axes, graph: Graph, places: Floats, vector: Floats, size: float) -> Any:
    """The colour goes with the root of an entry, as a few entries often dwarf the rest."""
    strength = float(np.clip(12 / graph.edge_count**0.5, 0.12, 0.7))
    lines = places[graph.ids][graph.edges()[0]]
    cell.add_collection(
        LineCollection(list(lines), colors="#777777", linewidths=strength, alpha=0.15 + strength)
    )
    cell.set(xlim=(-0.1, 1.1), ylim=(-0.06, 1.06))
    cell.set_axis_off()
    shade = np.sign(vector) * np.sqrt(np.abs(vector) / np.abs(vector).max())
    order: Ints = np.argsort(np.abs(shade), kind="stable")
    x, y = places[graph.ids[order]].T
    look: style.Look = {
        "cmap": "RdYlBu_r",
        "vmin": -1,
        "vmax": 1,
        "edgecolors": "#444444",
        "zorder": 3,
    }
    return cell.scatter(x, y, size, shade[order], linewidths=0.15 + size / 250, **look)


def _name(cell: Axes, names: dict[int, tuple[object, bool]], places: Floats, size: float) -> None:
    """Each name takes the first place around its node that is in the panel and covers no other."""
    radius = 0.5 * size**0.5 * cell.figure.dpi / 72
    centres = cell.transData.transform(places[list(names)])
    boxes = [Bbox([centre - radius, centre + radius]) for centre in centres]
    halo = [withStroke(linewidth=2, foreground="white")]
    for node, (name, bold) in names.items():
        label = cell.annotate(
            style.as_text(name), tuple(places[node]), (0, 0), textcoords="offset points"
        )
        label.set(
            fontsize=6.5, fontweight="bold" if bold else "normal", path_effects=halo, zorder=6
        )
        reach = 0.75 * size**0.5 + 2
        for far, (x, y) in ((far, place) for far in (1, 2.5) for place in _NAME_PLACES):
            label.xyann = x * far * reach, y * far * reach
            label.set(ha=("center", "left", "right")[x], va=("center", "bottom", "top")[y])
            box = label.get_window_extent()
            if cell.bbox.x0 <= box.x0 and box.x1 <= cell.bbox.x1 and not box.count_overlaps(boxes):
                break
        boxes.append(label.get_window_extent())
