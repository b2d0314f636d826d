"""The leaderboard: who wins on each network, at what cost, and how that changes along a sweep."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter, StrMethodFormatter

from spectralgap.errors import InputError
from spectralgap.paper.averaging import SETTING
from spectralgap.paper.figures import parts
from spectralgap.paper.table_files import Frame
from spectralgap.paper.tables.leaderboard import BETTER, ROLES, UNCLEAR, WORSE, verdict
from spectralgap.plots import style
from spectralgap.support.plain_text import counted

_COLUMNS = 4
_MOST_NETWORKS = 60
_ROW_HEIGHT = 0.135  # inches, for one entrant
_LOWER_HEIGHT = 2.3
_WIDTH = 8.6
_MARKERS = "osD^vPX<>ph*"
_LARGER: style.Look = {"markersize": 5.5}
_SHADES = {BETTER: "#CDE5F7", WORSE: "#FBE3D0", UNCLEAR: "#FFFFFF"}


class _Sweep(NamedTuple):
    column: str
    """Where its variants are named: "strategy" or "network"."""
    family: str
    argument: str
    rows: Frame


def draw(
    table: Frame, titles: Mapping[str, str], new_figure: Callable[..., Figure] = Figure
) -> Figure:
    """`titles` has those of the real networks."""
    arguments = list(table.columns[table.columns.get_loc("baseline") + 1 :])
    baseline, shown = table.baseline.iloc[0], _in_percent(table)
    looks = _looks(list(table.strategy.unique()))
    settings = list(shown.groupby(SETTING, sort=False))[:_MOST_NETWORKS]
    sweeps = list(_sweeps(shown, arguments))
    columns = min(len(settings), _COLUMNS)
    heights = (
        0.55 + math.ceil(len(settings) / columns) * (0.55 + _ROW_HEIGHT * len(looks)),
        0.5 + 0.16 * math.ceil(len(looks) / 4) + _LOWER_HEIGHT * math.ceil((1 + len(sweeps)) / 3),
    )
    figure = new_figure(figsize=(_WIDTH, sum(heights)), layout="constrained")
    upper, lower = figure.subfigures(2, 1, squeeze=False, height_ratios=heights).flat

    for cell, (_, rows) in zip(_cells(upper, len(settings), columns), settings, strict=True):
        _differences(cell, rows, looks, titles)
    left_out = shown.groupby(SETTING).ngroups - len(settings)
    upper.suptitle(
        f"Score beside {style.as_text(baseline)} (%), with its paired 95% interval. "
        "Blue: better. Orange: worse. White: no clear difference."
        + (f" The table has {left_out} more networks." if left_out else ""),
        fontsize=8.5,
    )
    note = "A score is a run's mean $\\lambda_2$."
    if set(table.network).intersection(titles):
        note += " On a real network, the interval covers only the choice of seed."
    upper.supxlabel(note, fontsize=7)

    first, *others = _cells(lower, 1 + len(sweeps), min(1 + len(sweeps), 3), shares_rows=False)
    _against_time(first, shown, looks)
    for cell, sweep in zip(others, sweeps, strict=True):
        (_strategy_sweep if sweep.column == "strategy" else _model_sweep)(cell, sweep, looks)
    handles = [first.plot([], [], **look)[0] for look in looks.values()]
    lower.legend(handles, list(map(style.as_label, looks)), loc="outside lower center", ncols=4)
    return figure


def _in_percent(table: Frame) -> Frame:
    """Of the baseline's score on the same networks."""
    is_baseline = table.strategy == table.baseline
    if not is_baseline.any():
        raise InputError(f"the baseline {table.baseline.iloc[0]!r} is not among the strategies")
    theirs = (
        table.score.where(is_baseline).groupby([table[key] for key in SETTING]).transform("max")
    )
    percent = {name: 100 * table[name] / theirs for name in ("difference", "low", "high")}
    percent["difference"] = percent["difference"].mask(is_baseline, 0.0)
    return table.assign(**percent)


def _looks(entrants: list[str]) -> dict[str, style.Look]:
    return {
        name: {
            "color": style.look_of(name, entrants)["color"],
            "marker": _MARKERS[(place + place // len(_MARKERS)) % len(_MARKERS)],
            "markersize": 4,
            "linestyle": "none",
        }
        for place, name in enumerate(entrants)
    }


def _cells(part: SubFigure, count: int, columns: int, shares_rows: bool = True) -> list[Axes]:
    axes: Any = part.subplots(
        math.ceil(count / columns), columns, squeeze=False, sharey=shares_rows
    )
    for unused in axes.flat[count:]:
        unused.set_axis_off()
    return list(axes.flat[:count])


def _differences(
    cell: Axes, rows: Frame, looks: Mapping[str, style.Look], titles: Mapping[str, str]
) -> None:
    by_entrant = {row.strategy: row for row in rows.itertuples()}
    for place, (name, look) in enumerate(looks.items()):
        row: Any = by_entrant.get(name)
        words = "not run"
        if row is not None:
            shade = _SHADES[verdict(row.low, row.high)]
            cell.axhspan(place - 0.46, place + 0.46, color=shade, linewidth=0, zorder=0)
            cell.hlines(place, row.low, row.high, color=look["color"], linewidth=1.1)
            cell.plot(row.difference, place, **look)
            words = "baseline" if name == row.baseline else _signed(row.difference)
        cell.text(1.02, place, words, va="center", size=7, transform=cell.get_yaxis_transform())
    cell.axvline(0, color="#777777", linewidth=0.6, zorder=1)
    cell.set_yticks(range(len(looks)), list(map(style.as_label, looks)))
    cell.set_ylim(len(looks) - 0.5, -0.5)
    cell.tick_params(left=False)
    cell.spines["left"].set_visible(False)
    cell.margins(x=0.08)
    cell.xaxis.set_major_locator(MaxNLocator(3))
    first = rows.iloc[0]
    if first.network in titles:
        cell.set_title(parts.network_name(first.network, titles))
    else:
        name = parts.model_name(first.network)
        cell.set_title(name + (",\n" if len(name) > 16 else ", ") + parts.mean_degree(first.k))


def _signed(percent: float) -> str:
    """To two digits."""
    if abs(percent) < 0.001:
        return "≈ 0" if percent else "0"
    digits = max(1 - math.floor(math.log10(abs(percent))), 0)
    return f"{percent:+.{digits}f}".replace("-", "−")


def _against_time(cell: Axes, table: Frame, looks: Mapping[str, style.Look]) -> None:
    """Over the networks on which every entrant has run."""
    common = table[table.groupby(SETTING).strategy.transform("size") == len(looks)]
    for name, rows in common.groupby("strategy", sort=False):
        seconds = np.exp(np.log(rows.seconds).mean())
        cell.plot(seconds, rows.difference.mean(), **looks[str(name)] | _LARGER)
    cell.axhline(0, color="#777777", linewidth=0.6, zorder=1)
    cell.set(xscale="log", xlabel="Seconds for a run (geometric mean)")
    cell.set_ylabel("Score beside the baseline (%)")
    cell.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    cell.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if _is_narrow(common) else (1,)))
    cell.xaxis.set_minor_formatter(NullFormatter())
    cell.margins(0.1)
    cell.set_title(f"Mean over {counted(len(common) // len(looks), 'network')}")


def _is_narrow(table: Frame) -> bool:
    means = np.log10(table.seconds).groupby(table.strategy).mean()
    return bool(means.max() - means.min() < 2)


def _sweeps(table: Frame, arguments: list[str]) -> Iterator[_Sweep]:
    """Each argument that takes several values in the variants of one function."""
    for argument in arguments:
        rows = table[table[argument].notna()]
        for column, role in ROLES.items():
            name = argument.removeprefix(f"{role}_")
            has_it = rows[column].str.contains(
                rf"(?:\(|, )(?:{re.escape(argument)}|{re.escape(name)})="
            )
            own = rows[has_it]
            for family, variants in own.groupby(own[column].str.split("(").str[0], sort=False):
                if variants[argument].astype(str).nunique() > 1:
                    yield _Sweep(column, str(family), argument, variants)


def _places(cell: Axes, sweep: _Sweep) -> pd.Series:
    """The values stand evenly spaced, so that words and wide ranges serve too."""
    values = sweep.rows[sweep.argument]
    labels = values.map(lambda value: f"{value:g}" if isinstance(value, float) else str(value))
    order = list(
        labels[values.sort_values().index if values.dtype != object else values.index].unique()
    )
    cell.set_xticks(range(len(order)), list(map(style.as_text, order)))
    cell.set_xlabel(style.as_text(sweep.argument))
    cell.margins(0.08)
    return labels.map(order.index)


def _strategy_sweep(cell: Axes, sweep: _Sweep, looks: Mapping[str, style.Look]) -> None:
    """A thin line for each network. Any other arguments are averaged over."""
    rows = sweep.rows.assign(place=_places(cell, sweep))
    for _, of_a_network in rows.groupby(SETTING):
        cell.plot(of_a_network.groupby("place").difference.mean(), color="#BBBBBB", linewidth=0.6)
    cell.plot(rows.groupby("place").difference.mean(), color="black")
    for name, own in rows.groupby("strategy"):
        cell.plot(own.place.iloc[0], own.difference.mean(), **looks[str(name)] | _LARGER)
    cell.axhline(0, color="#777777", linewidth=0.6, zorder=1)
    cell.set_ylabel("Score beside the baseline (%)")
    cell.set_title(f"{style.as_text(sweep.family)}: each network, and their mean")


def _model_sweep(cell: Axes, sweep: _Sweep, looks: Mapping[str, style.Look]) -> None:
    """A line for each entrant. Mean degrees and any other arguments are averaged over."""
    rows = sweep.rows.assign(place=_places(cell, sweep))
    for name, own in rows.groupby("strategy", sort=False):
        look: style.Look = looks[str(name)] | {"linestyle": "-", "linewidth": 0.7}
        cell.plot(own.groupby("place").difference.mean(), **look)
    cell.set_ylabel("Score beside the baseline (%)")
    cell.set_title(f"{style.as_text(sweep.family)}: each strategy")
