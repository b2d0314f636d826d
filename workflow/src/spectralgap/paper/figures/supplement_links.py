"""What removed nodes gain, beside what as many new links gain."""

from collections.abc import Mapping

from matplotlib.figure import Figure
from matplotlib.ticker import (
    NullFormatter,
    StrMethodFormatter,
)

from spectralgap.paper.figures import parts
from spectralgap.paper.table_files import Frame
from spectralgap.plots import style

_LOOKS: dict[str, style.Look] = {
    "removals": {"color": "#0072B2", "marker": "o"},
    "links": {"color": "#D55E00", "marker": "s"},
}


def draw(table: Frame, titles: Mapping[str, str]) -> Figure:
    settings, panels = parts.settings_of(table), list(table.groupby("panel"))
    figure, axes = style.grid(1, len(panels), 1.0 + 0.28 * len(settings))
    looks = {name: look | {"markersize": 3.5, "linestyle": "none"} for name, look in _LOOKS.items()}
    for cell, (panel, shown) in zip(axes.flat, panels, strict=True):
        for offset, (lever, look) in zip((-0.18, 0.18), looks.items(), strict=True):
            rows = shown[shown.lever == lever]
            places = [
                settings.index(key) + offset for key in zip(rows.network, rows.k, strict=True)
            ]
            cell.hlines(places, rows.ratio, rows.bound_ratio, look["color"], linewidth=1)
            cell.plot(rows.ratio, places, **look)
        cell.axvline(1, color="black", linewidth=0.5, zorder=1)
        cell.margins(x=0.05)
        cell.xaxis.set(major_formatter=StrMethodFormatter("{x:g}"), minor_formatter=NullFormatter())
        cell.set_xlabel(f"{style.GAP} over that of the intact network")
        style.title(cell, panel, f"A budget of {shown['count'].iloc[0]}")
    parts.label_settings(axes[0], settings, titles)
    words = {"nodes removed": looks["removals"], "links added": looks["links"]}
    style.legend(figure, words | {"up to the proved bound": {"color": "#777777"}})
    return figure
