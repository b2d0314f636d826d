"""The look that all figures share."""

import io
import logging
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from spectralgap.plots import fonts
from spectralgap.support.plain_text import printable

PAGE_WIDTH = 7.1  # inches: two columns of a journal
GAP = r"$\lambda_2$"

Look = dict[str, Any]


def line(colour: str, dashes: Any, width: float = 1.1) -> Look:
    """Thinner lines lie on top, so that two which coincide both stay visible."""
    return {"color": colour, "linestyle": dashes, "linewidth": width, "zorder": 5 - width}


# Okabe and Ito's palette for strategies.
STRATEGY_LOOKS = {
    "degree": line("#E69F00", (0, (3.5, 1.3)), 1.35),
    "betweenness": line("#009E73", (0, (5, 1.2, 1, 1.2)), 1.0),
    "optimal": line("#000000", (0, (1.2, 1.5)), 0.9),
    "perturbative": line("#0072B2", "-", 1.6),
    "max-degree": line("#D55E00", (0, (2, 1)), 1.3),
    "max-betweenness": line("#CC79A7", (0, (4, 1, 1, 1, 1, 1))),
    "eigenratio": line("#56B4E9", (0, (8, 1.5)), 1.2),
    "optimal-eigenratio": line("#332288", (0, (6, 1, 1, 1, 1, 1)), 0.9),
    "batch": line("#882255", "-", 0.8),
    "random": line("#777777", (0, (1, 2.2))),
}
# For other names, such as a user's own. No strategy above has one of these colours.
_FURTHER_COLOURS = (
    *("#AA4499", "#8C510A", "#EE3377", "#6A7F00", "#00A5B5", "#B2182B"),
    *("#5E3C99", "#1B5E20", "#FB8072", "#37474F", "#C6A700", "#8DA0CB"),
)
_FURTHER_DASHES = (6, 1, 2, 1), (2.5, 1), (9, 1, 1, 1, 1, 1), (1, 1, 4, 1)

_SETTINGS = {
    "font.size": 7.5,
    "axes.titlesize": 7.5,
    "axes.titlelocation": "left",
    "axes.titlepad": 4,
    "axes.titley": 1.0,  # to place titles by what lies below them takes a fifth of a drawing's time
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.xmargin": 0,
    "axes.formatter.useoffset": False,
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "lines.linewidth": 1.1,
    "legend.frameon": False,
    "legend.handlelength": 3,
    "pdf.fonttype": 42,
    "svg.hashsalt": "spectralgap",
}
_NO_DATES = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}
FORMATS = tuple(_NO_DATES)


def applied() -> AbstractContextManager[None]:
    return matplotlib.style.context(["default", _SETTINGS])


def render(
    draw: Callable[[], Figure],
    formats: Iterable[str],
    note: Callable[[str], object] = warnings.warn,
) -> list[bytes]:
    """The same bytes each time, whatever the user's Matplotlib settings."""
    files = []
    with applied(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = draw()
        families, missing = fonts.fonts_for(figure)
        if families:
            logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)  # no bold face
            matplotlib.rcParams["font.family"] = [fonts.USUAL, *families]
            figure = draw()
        if missing:
            note(
                f"no installed font has the characters {missing[:12]}, so the drawing shows boxes "
                "for them; install one that does, such as Noto Sans for their script"
            )
        if (engine := figure.get_layout_engine()) is not None:
            engine.execute(figure)
            figure.set_layout_engine("none")  # lay out once, the slowest part, for all formats
        for kind in formats:
            buffer = io.BytesIO()
            figure.savefig(buffer, format=kind, dpi=250, metadata=_NO_DATES[kind])
            files.append(buffer.getvalue())
    return files


def grid(
    rows: int,
    columns: int,
    height: float,
    width: float = PAGE_WIDTH,
    even: bool = False,
    new_figure: Callable[..., Figure] = Figure,
) -> tuple[Figure, Any]:
    """`even` has fixed margins, in inches: fitting those of many panels takes seconds."""
    figure = new_figure(figsize=(width, height), layout=None if even else "constrained")
    margins = {"left": 0.55 / width, "right": 1 - 0.1 / width, "top": 1 - 0.6 / height}
    margins |= {"bottom": 0.8 / height, "hspace": 0.45, "wspace": 0.135 * columns}
    return figure, figure.subplots(
        rows, columns, squeeze=False, gridspec_kw=margins if even else None
    )


def look_of(name: str, among: Iterable[str] = ()) -> Look:
    """Names without a look of their own get one each, in the order in which a figure has them."""
    if name in STRATEGY_LOOKS:
        return STRATEGY_LOOKS[name]
    place = [other for other in dict.fromkeys([*among, name]) if other not in STRATEGY_LOOKS].index(
        name
    )
    colour = _FURTHER_COLOURS[place % len(_FURTHER_COLOURS)]
    turn = place // len(_FURTHER_COLOURS)  # a colour comes again with other dashes
    return line(colour, (0, _FURTHER_DASHES[(place + turn) % len(_FURTHER_DASHES)]), 1.2)


def as_text(text: object) -> str:
    """A user's words, which must never be read as mathematics."""
    shown = printable(text)
    return (shown if len(shown) <= 50 else shown[:49] + "…").replace("$", r"\$")


def as_label(name: str) -> str:
    """A user's name in a legend, from which Matplotlib drops those that start with "_"."""
    return as_text(name).lstrip("_") or "unnamed"


def panel_mark(panel: str) -> str:
    """A table's name for a panel, such as "f2", as it is printed: "(f)(2)"."""
    letters = panel.rstrip("0123456789")
    return f"({letters})" + (f"({panel[len(letters) :]})" if panel != letters else "")


def title(axes: Axes, panel: str, words: str) -> None:
    axes.set_title(rf"$\mathbf{{{panel_mark(panel)}}}$ {words}" if panel else words)


def curve(axes: Axes, x: ArrayLike, gaps: ArrayLike, look: Look) -> None:
    """One run. If λ₂ is known only at some steps, those get dots."""
    known = ~np.isnan(np.asarray(gaps, float))
    marker = None if known.all() and len(known) > 1 else "o"
    axes.plot(np.asarray(x)[known], np.asarray(gaps)[known], marker=marker, markersize=2.5, **look)


def legend(
    figure: Figure, looks: Mapping[str, Look], columns: int = 7, handle_length: float = 3
) -> None:
    handles = [Line2D([], [], **look) for look in looks.values()]
    figure.legend(
        handles,
        list(looks),
        loc="outside upper center",
        ncols=min(columns, len(looks)),
        handlelength=handle_length,
        columnspacing=1.4,
    )
