"""The look that all figures share."""

import io
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from spectralgap.plain_text import printable

PAGE_WIDTH = 7.1  # inches: two columns of a journal
GAP = r"$\lambda_2$"
FRACTION = "Fraction removed, $f$"

Look = dict[str, Any]


def _looks(rows: Mapping[str, tuple[str, Any]]) -> dict[str, Look]:
    return {name: {"color": colour, "linestyle": dashes} for name, (colour, dashes) in rows.items()}


# Okabe and Ito's palette for strategies, and Paul Tol's muted one for models.
STRATEGY_LOOKS = _looks(
    {
        "degree": ("#E69F00", (0, (4, 1.5))),
        "betweenness": ("#009E73", (0, (5, 1.2, 1, 1.2))),
        "optimal": ("#000000", (0, (1, 1.1))),
        "perturbative": ("#0072B2", "-"),
        "max-degree": ("#D55E00", (0, (2, 1))),
        "max-betweenness": ("#CC79A7", (0, (4, 1, 1, 1, 1, 1))),
        "eigenratio": ("#56B4E9", (0, (8, 1.5))),
        "random": ("#777777", (0, (1, 2.2))),
    }
)
MODEL_LOOKS = _looks(
    {
        "er": ("#332288", "-"),
        "ws": ("#44AA99", (0, (4, 1.5))),
        "ba": ("#CC6677", (0, (5, 1.2, 1, 1.2))),
        "hk": ("#999933", (0, (1, 1))),
        "goh": ("#882255", (0, (2.5, 1))),
    }
)
_UNLISTED: Look = {"color": "#AA4499", "linestyle": (0, (6, 1, 2, 1))}
_MODEL_NAMES = {"er": "ER", "ws": "WS", "ba": "BA", "hk": "HK", "goh": "Goh"}

_SETTINGS = {
    "font.size": 7.5,
    "axes.titlesize": 7.5,
    "axes.titlelocation": "left",
    "axes.titlepad": 4,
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


def render(draw: Callable[[], Figure], formats: Iterable[str]) -> list[bytes]:
    """The same bytes each time, whatever the user's Matplotlib settings."""
    files = []
    with matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = draw()
        figure.draw_without_rendering()
        figure.set_layout_engine("none")  # lay out once, the slowest part, for all formats
        for kind in formats:
            buffer = io.BytesIO()
            figure.savefig(buffer, format=kind, dpi=250, metadata=_NO_DATES[kind])
            files.append(buffer.getvalue())
    return files


def grid(rows: int, columns: int, height: float, width: float = PAGE_WIDTH) -> tuple[Figure, Any]:
    figure = Figure(figsize=(width, height), layout="constrained")
    return figure, figure.subplots(rows, columns, squeeze=False)


def look_of(name: str) -> Look:
    return STRATEGY_LOOKS.get(name) or MODEL_LOOKS.get(name) or _UNLISTED


def model_name(model: str) -> str:
    return _MODEL_NAMES.get(model, model)


def mean_degree(k: float) -> str:
    return rf"$\langle k\rangle$ = {k:.3g}"


def as_text(text: object) -> str:
    """A user's words, which must never be read as mathematics."""
    shown = printable(text)
    return (shown if len(shown) <= 50 else shown[:49] + "…").replace("$", r"\$")


def title(axes: Axes, panel: str, words: str) -> None:
    letters = panel.rstrip("0123456789")
    mark = f"({letters})" + (f"({panel[len(letters) :]})" if panel != letters else "")
    axes.set_title(rf"$\mathbf{{{mark}}}$ {words}" if panel else words)


def band(axes: Axes, x: Any, rows: Any, look: Look, columns: str = "mean low high") -> None:
    """A line with its interval."""
    middle, low, high = (rows[name] for name in columns.split())
    opacity = 0.16 if middle.name == "mean" else 0.07  # quartile bands all overlap
    axes.fill_between(x, low, high, color=look["color"], alpha=opacity, linewidth=0)
    axes.plot(x, middle, **look)


def legend(figure: Figure, looks: Mapping[str, Look], columns: int = 7) -> None:
    handles = [Line2D([], [], **look) for look in looks.values()]
    figure.legend(handles, list(looks), loc="outside upper center", ncols=min(columns, len(looks)))
