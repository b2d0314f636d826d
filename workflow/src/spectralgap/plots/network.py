"""A network before and after a change, in one layout, coloured by the Fiedler vector."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.patheffects import withStroke
from matplotlib.transforms import Bbox

from spectralgap.graph.sparse import Graph
from spectralgap.plots import style
from spectralgap.plots.scene import Scene
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.plain_text import counted

_ALL_NAMED = 40  # nodes
_MOST_NAMED = 12  # of the removed nodes, of the protected ones, and of the changed links
# As shares of the picture's width.
_SHORT_LINK = 0.12
_SMALLEST_FRAME = 0.1
_LARGEST_FRAME = 0.6
_NUMBER_ROOM = 12  # as a dot's size, in points²
_HALO = [withStroke(linewidth=2, foreground="white")]
_NAME_PLACES = (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0)
_REMOVED: style.Look = {"marker": "x", "color": "black", "linestyle": "none"}
_PROTECTED: style.Look = {
    "marker": "s",
    "color": "#009E73",
    "linestyle": "none",
    "fillstyle": "none",
}
_DROPPED: style.Look = {"color": "#CC79A7", "linestyle": (0, (2, 1)), "linewidth": 1.1}
_ADDED: style.Look = {"color": "black", "linewidth": 1.1}


def before_and_after(scene: Scene, new_figure: Callable[..., Figure] = Figure) -> Figure:
    figure, axes = style.grid(1, 2, 4.6, 9.0, new_figure=new_figure)
    frame = _frame(scene)
    dots = [_panel(scene, cell, changed) for changed, cell in enumerate(axes[0])]
    bar = figure.colorbar(dots[1], ax=axes[0], shrink=0.5, aspect=30, pad=0.01, ticks=[-1, 0, 1])
    bar.set_ticklabels(["−", "0", "+"])
    bar.set_label("Fiedler vector")
    some = scene.problem.graph.size > _ALL_NAMED and len(scene.removed) > _MOST_NAMED
    removed = f"removed (the first {_MOST_NAMED} named)" if some else "removed"
    shown = {
        removed: (_REMOVED, len(scene.removed)),
        "protected": (_PROTECTED, scene.problem.protected.any()),
        "dropped": (_DROPPED, len(scene.links[0])),
        "added": (_ADDED, len(scene.links[1])),
    }
    if looks := {words: look for words, (look, there) in shown.items() if there}:
        style.legend(figure, looks)
    if frame is not None:
        _zoom_in(axes[0, 0], axes[0, 1], frame)
    figure.draw_without_rendering()  # names need the final places
    figure.set_layout_engine("none")
    numbers_links = _numbers_links(scene)
    _name_nodes(scene, axes[0, 0], scene.problem.graph, True, with_ends=not numbers_links)
    _name_nodes(scene, axes[0, 1], scene.after, False, with_ends=not numbers_links)
    if numbers_links:
        _number_links(scene, axes[0, 1], key=axes[0, 0])
    return figure


def _frame(scene: Scene) -> Bbox | None:
    """A square around the new links, if they are all in one small part of the network."""
    dropped, added = scene.links
    if (
        len(dropped)
        or len(scene.removed)
        or not len(added)
        or scene.problem.graph.size <= _ALL_NAMED
    ):
        return None
    ends = scene.places[added.ravel()]
    side = max(1.4 * np.ptp(ends, axis=0).max(), _SMALLEST_FRAME)
    centre = (ends.min(axis=0) + ends.max(axis=0)) / 2
    return Bbox([centre - side / 2, centre + side / 2]) if side < _LARGEST_FRAME else None


def _zoom_in(whole: Axes, part: Axes, frame: Bbox) -> None:
    look: style.Look = {"fill": False, "edgecolor": "black", "linewidth": 0.6, "zorder": 7}
    whole.add_patch(Rectangle(frame.bounds[:2], frame.width, frame.height, **look))
    part.add_patch(Rectangle(frame.bounds[:2], frame.width, frame.height, clip_on=False, **look))
    part.set(xlim=frame.intervalx, ylim=frame.intervaly)
    part.set_title(f"{part.get_title('left')}, within the frame", fontsize=9)


def _numbers_links(scene: Scene) -> bool:
    """Whether some new link is so short that the names of its ends would hide it."""
    added = scene.links[1]
    if not 0 < len(added) <= _MOST_NAMED or scene.problem.graph.size <= _ALL_NAMED:
        return False
    return bool(np.linalg.norm(np.diff(scene.places[added], axis=1), axis=2).min() < _SHORT_LINK)


def _number_links(scene: Scene, cell: Axes, key: Axes) -> None:
    """A number beside each new link, in the order of the steps; and below `key`, their names."""
    changes = scene.timeline()[1]
    links = list(dict.fromkeys(tuple(link) for change in changes for link in change.added))
    ends = scene.places[np.array(links)]
    cell.add_collection(LineCollection(list(ends), zorder=5, color="black", linewidth=2))
    cell.scatter(*_xy(ends.reshape(-1, 2)), s=14, c="white", edgecolors="black", zorder=5)
    numbers = {place: (str(place + 1), True) for place in range(len(links))}
    _name(cell, numbers, ends.mean(axis=1), _NUMBER_ROOM, ends.reshape(-1, 2), fontsize=8)
    names = (f"{n}: {scene.labels[a]} – {scene.labels[b]}" for n, (a, b) in enumerate(links, 1))
    key.text(
        0,
        0,
        "\n".join(map(style.as_text, names)),
        size=6.5,
        va="bottom",
        zorder=8,
        transform=key.transAxes,
        path_effects=_HALO,
    )


def after_alone(scene: Scene, cell: Axes) -> None:
    _panel(scene, cell, changed=True, alone=True)
    _name_nodes(scene, cell, scene.after, with_removed=True)


def _xy(places: Floats) -> tuple[Floats, Floats]:
    return places[:, 0], places[:, 1]


def _dot_size(scene: Scene) -> float:
    return float(np.clip(3500 / scene.problem.graph.size, 1.5, 90))


def _panel(scene: Scene, cell: Axes, changed: int, alone: bool = False) -> PathCollection:
    (gap, vector), (dropped, added) = scene.fiedler[changed], scene.links
    places, size, gone = scene.places, _dot_size(scene), list(scene.removed)
    dots = _draw(cell, scene.after if changed else scene.problem.graph, places, vector, size)
    heading = "After" if len(dropped) + len(added) else f"Without {counted(len(gone), 'node')}"
    cell.set_title(f"{heading if changed else 'Before'}: {style.GAP} = {gap:.4g}", fontsize=9)
    outline: style.Look = {
        "marker": "s",
        "facecolors": "none",
        "edgecolors": _PROTECTED["color"],
        "zorder": 4,
    }
    cell.scatter(
        *_xy(places[scene.problem.protected]), s=2.4 * size + 12, linewidths=1.1, **outline
    )
    cross: style.Look = {"marker": "x", "linewidths": 0.8 if len(gone) < 100 else 0.35}
    if changed and not alone:
        cell.scatter(*_xy(places[gone]), s=0.3 * size + 2, c="#C8C8C8", zorder=0, **cross)
    else:
        cell.scatter(*_xy(places[gone]), s=0.5 * size + 5, c="black", zorder=5, **cross)
    for links, look, wanted in (dropped, _DROPPED, alone or not changed), (added, _ADDED, changed):
        if wanted:
            thin = {"linewidth": 0.5} if len(links) > 100 else {}
            cell.add_collection(LineCollection(list(places[links]), zorder=2, **look | thin))
    return dots


def _name_nodes(
    scene: Scene, cell: Axes, graph: Graph, with_removed: bool, with_ends: bool = True
) -> None:
    problem, ends = scene.problem, np.concatenate(scene.links[::-1]).ravel().tolist()
    # Links have no order, so naming only a few would mislead.
    if len(ends) > 2 * _MOST_NAMED or not with_ends:
        ends = []
    removed = list(scene.removed) if with_removed else []
    protected = np.flatnonzero(problem.protected).tolist()
    everyone = graph.ids.tolist() if problem.graph.size <= _ALL_NAMED else []
    nodes = [*removed[:_MOST_NAMED], *ends, *protected[:_MOST_NAMED], *everyone]
    bold = {*removed, *ends, *protected}
    names = {node: (scene.labels[node], node in bold) for node in nodes}
    _name(cell, names, scene.places, _dot_size(scene))


def _draw(cell: Axes, graph: Graph, places: Floats, vector: Floats, size: float) -> PathCollection:
    """The colour goes with the root of an entry, as a few entries often dwarf the rest."""
    strength = float(np.clip(12 / (graph.edge_count or 1) ** 0.5, 0.12, 0.7))
    lines = places[graph.ids][graph.edges()[0]]
    cell.add_collection(
        LineCollection(list(lines), colors="#777777", linewidths=strength, alpha=0.15 + strength)
    )
    cell.set(xlim=(-0.06, 1.06), ylim=(-0.06, 1.06), aspect=1)
    cell.set_axis_off()
    shade = np.sign(vector) * np.sqrt(np.abs(vector) / (np.abs(vector).max() or 1))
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


def _name(
    cell: Axes,
    names: dict[int, tuple[str, bool]],
    places: Floats,
    size: float,
    to_spare: Floats | None = None,
    fontsize: float = 6.5,
) -> None:
    """Each name takes the first place around its node that is in the panel and covers no other."""
    radius = 0.5 * size**0.5 * cell.figure.dpi / 72
    centres = cell.transData.transform(places[list(names)] if to_spare is None else to_spare)
    boxes = [Bbox([centre - radius, centre + radius]) for centre in centres]
    for node, (name, bold) in names.items():
        label = cell.annotate(
            style.as_text(name), tuple(places[node]), (0, 0), textcoords="offset points"
        )
        label.set(
            fontsize=fontsize, fontweight="bold" if bold else "normal", path_effects=_HALO, zorder=6
        )
        reach = 0.75 * size**0.5 + 2
        for far, (x, y) in ((far, place) for far in (1, 2.5) for place in _NAME_PLACES):
            label.xyann = x * far * reach, y * far * reach
            label.set(ha=("center", "left", "right")[x], va=("center", "bottom", "top")[y])
            box = label.get_window_extent()
            if cell.bbox.x0 <= box.x0 and box.x1 <= cell.bbox.x1 and not box.count_overlaps(boxes):
                break
        boxes.append(label.get_window_extent())
