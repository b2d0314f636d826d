"""The numbers of the article's sections on the supplements, for those that are built."""

from collections.abc import Callable, Mapping

from spectralgap.paper.article.summaries import records, share, span
from spectralgap.paper.averaging import SETTING
from spectralgap.paper.table_files import Frame
from spectralgap.support.plain_data import Facts
from spectralgap.support.ties import TIE


def _ends(table: Frame, value: str, across: str) -> Frame:
    """The last value of each curve: a row for each setting, and a column for each of `across`."""
    return table.groupby([*SETTING, across])[value].last().unstack()


def _optimal(table: Frame) -> Facts:
    ends = _ends(table, "lambda2", "strategy").reindex(columns=["optimal", "perturbative"]).dropna()
    below = ends.optimal < ends.perturbative * (1 - TIE)
    return {"below": share(below), "ratio": span(ends.optimal / ends.perturbative)}


def _choice(table: Frame) -> Facts:
    by_setting = table.groupby(["quantity", *SETTING])
    medians, means = by_setting["median"].median(), by_setting["mean"].mean()
    return {
        "rank": span(medians["rank"]),
        "loss": span(100 * means["loss"]),
        "error": span(100 * medians["error_of_gap"]),
    }


def _proof(table: Frame) -> Facts:
    cases, proved = table.drop_duplicates(["network", "step"]), table[table.proved == 1]
    return {
        "counts": span(cases.step),
        "proved": share(cases.proved == 1),
        "open": span(100 * (cases.upper_bound / cases.best - 1)[cases.proved == 0]),
        "strategies": {
            name: {**share(rows.below_best == 0), "worst": rows.below_best.max()}
            for name, rows in proved.groupby("strategy")
        },
    }


def _links(table: Frame) -> Facts:
    last = table[table["count"] == table["count"].max()]
    ratios, bounds = (
        last.pivot(index=SETTING, columns="lever", values=v) for v in ("ratio", "bound_ratio")
    )
    levers = {
        lever: {
            "ratio": span(ratios[lever]),
            "wins": share(ratios[lever] > ratios[other] * (1 + TIE)),
            "surely": int((ratios[lever] > bounds[other]).sum()),
        }
        for lever, other in (("links", "removals"), ("removals", "links"))
    }
    return {"count": int(last["count"].max()), **levers}


def _locking(table: Frame) -> Facts:
    last = table[table.step == table.groupby("network").step.transform("max")]
    return {
        "draws": last.draws.max(),
        "fraction": round(last.fraction.max(), 2),
        "networks": [
            {"network": network, **{row["strategy"]: row for row in records(rows)}}
            for network, rows in last.groupby("network", sort=False)
        ],
    }


_SECTIONS: dict[str, Callable[[Frame], Facts]] = {
    "choice": _choice,
    "optimal": _optimal,
    "proof": _proof,
    "links": _links,
    "locking": _locking,
}


def facts(tables: Mapping[str, Frame]) -> Facts:
    built = {
        name: read(tables[f"supplement_{name}"])
        for name, read in _SECTIONS.items()
        if f"supplement_{name}" in tables
    }
    return {"supplements": built}
