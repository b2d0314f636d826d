"""What the drawings of the paper's figures share."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from spectralgap.paper.table_files import Frame
from spectralgap.plots import style
from spectralgap.support.atomic import write_files

FRACTION = "Fraction removed, $f$"

# Paul Tol's muted palette.
_MODEL_LOOKS = {
    "er": style.line("#332288", "-"),
    "ws": style.line("#44AA99", (0, (4, 1.5))),
    "ba": style.line("#CC6677", (0, (5, 1.2, 1, 1.2))),
    "hk": style.line("#999933", (0, (1, 1))),
    "goh": style.line("#882255", (0, (2.5, 1))),
    "ws-plotted": style.line("#117733", (0, (7, 1.5))),
}
_ITALICS = {"C. elegans": r"$\mathit{C.\,elegans}$", "E. coli": r"$\mathit{E.\,coli}$"}
_MODEL_NAMES = {"er": "ER", "ws": "WS", "ba": "BA", "hk": "HK", "goh": "Goh"}
_MODEL_NAMES["ws-plotted"] = "WS*"
_OPEN: style.Look = {
    "linestyle": "none",
    "markersize": 3.6,
    "fillstyle": "none",
    "markeredgewidth": 0.6,
}
_MARKERS = {"degree": "^", "betweenness": "s", "optimal": "D"}
_MARKERS |= {"ws": "^", "ba": "s", "hk": "D", "goh": "v"}
_CREDIT = "The published values were read from the plots of Watanabe and Masuda (2010)"
_RANGES = "Pale vertical bars: the range of our runs over several seeds for the ties"
_INFERRED = "WS*: a ring with 0.3$N$ added shortcuts, inferred from the paper's plots"


def save_drawing(draw: Callable[[], Figure], outputs: Sequence[str]) -> None:
    paths = [Path(output) for output in outputs]
    files = style.render(draw, [path.suffix[1:] for path in paths])
    write_files(dict(zip(paths, files, strict=True)))


def model_look(model: str, among: Iterable[str] = ()) -> style.Look:
    return _MODEL_LOOKS.get(model) or style.look_of(
        model, (m for m in among if m not in _MODEL_LOOKS)
    )


def model_name(model: str) -> str:
    return _MODEL_NAMES.get(model) or style.as_text(model)


def mean_degree(k: float) -> str:
    return rf"$\langle k\rangle$ = {k:.3g}"


def band(axes: Axes, x: ArrayLike, rows: Frame, look: style.Look) -> None:
    """A mean with its interval."""
    axes.fill_between(x, rows.low, rows.high, color=look["color"], alpha=0.14, linewidth=0)
    axes.plot(x, rows["mean"], **look)


def published_look(name: str, colour: str | None = None) -> style.Look:
    """The open marker for the paper's values of the strategy or model `name`."""
    return _OPEN | {"marker": _MARKERS.get(name, "o"), "color": colour or model_look(name)["color"]}


def published_looks(names: Iterable[str]) -> dict[str, style.Look]:
    return {_MODEL_NAMES.get(name, name): published_look(name) for name in dict.fromkeys(names)}


def legend_with_published(
    figure: Figure,
    ours: Mapping[str, style.Look],
    theirs: Mapping[str, style.Look],
    columns: int = 4,
) -> None:
    """A column for each of our lines, with its published counterpart below it.

    If nothing is published, the legend has at most so many `columns`.
    """
    if not theirs:
        style.legend(figure, ours, columns)
        return
    paired: dict[str, style.Look] = {}
    alone: dict[str, style.Look] = {}
    for name, look in ours.items():
        if name in theirs:
            paired |= {name: look, f"{name}, published": theirs[name]}
        else:
            alone[name] = look
    entries = paired | alone
    style.legend(figure, entries, math.ceil(len(entries) / 2), handle_length=2.2)


def published_points(
    axes: Axes, x: ArrayLike, points: Frame, name: str, colour: str | None = None
) -> None:
    """The paper's values for the strategy or model `name`, under our lines."""
    look = published_look(name, colour)
    # Left in the layout, an unclipped line with no points counts as a marker at the page's corner.
    axes.plot(x, points.value, **look, zorder=2, clip_on=False, in_layout=False)


def network_name(network: str, titles: Mapping[str, str]) -> str:
    name = titles.get(network) or _MODEL_NAMES.get(network, network)
    return _ITALICS.get(name) or style.as_text(name)


def settings_of(table: Frame) -> list[tuple[str, float]]:
    return list(dict.fromkeys(zip(table.network, table.k, strict=True)))


def label_settings(
    cells: Sequence[Axes], settings: list[tuple[str, float]], titles: Mapping[str, str]
) -> None:
    """Give each setting a row in every panel, and name it at the first."""
    for cell in cells:
        for place in range(0, len(settings), 2):
            cell.axhspan(place - 0.5, place + 0.5, color="#F2F2F2", zorder=0, linewidth=0)
        cell.set(ylim=(len(settings) - 0.5, -0.5), yticks=[])
    names = [
        style.as_text(titles[name]) if name in titles else f"{model_name(name)}, {mean_degree(k)}"
        for name, k in settings
    ]
    cells[0].set_yticks(range(len(settings)), names)


def footnotes(figure: Figure, table: Frame, published: Frame) -> None:
    notes = []
    if "least" in table and table.least.notna().any():
        notes.append(_RANGES)
    if len(published):
        notes.append(_CREDIT)
    if (table.network == "ws-plotted").any():
        notes.append(_INFERRED)
    if notes:  # a legend, as the layout leaves room for one
        blanks = [Line2D([], [], linestyle="none") for _ in notes]
        figure.legend(blanks, notes, loc="outside lower center", handlelength=0, fontsize=7)


def strategy_looks(table: Frame) -> dict[str, style.Look]:
    names = table.strategy.unique()
    return {style.as_label(name): style.look_of(name, names) for name in names}
