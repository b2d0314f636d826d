"""Every number that the article gives on the paper's own figures, from the build's tables."""

import json
from collections.abc import Mapping

import numpy as np
import pandas as pd

from spectralgap.paper import agreement, scrutiny, stepwise
from spectralgap.paper.article import supplements
from spectralgap.paper.article.summaries import records, span
from spectralgap.paper.captions import caption
from spectralgap.paper.claims.criteria import Outcome
from spectralgap.paper.claims.statements import CLAIMS, EARLY
from spectralgap.paper.table_files import Frame
from spectralgap.plots.style import panel_mark
from spectralgap.support.plain_data import Facts


def article_facts(
    tables: Mapping[str, Frame], build: Facts, sections: Facts, titles: Facts, seed: int
) -> Facts:
    """`sections` has the config of each figure that is built, and `titles` the real networks'."""
    curves, claims = tables["agreement"], tables["claims"]
    verdicts = {*curves.verdict, *claims.verdict[claims.figure != "supplement"]}
    facts = {
        "papers_case": agreement.NOT_TESTED not in verdicts,
        "seed": seed,
        "build": build,
        "titles": titles,
        "captions": {name: caption(name, section) for name, section in sections.items()},
        "claims": _claims(claims, tables["claims_cases"]),
        "real": _real_networks(tables["figure3"]),
        **supplements.facts(tables),
    }
    if facts["papers_case"]:
        facts |= {
            "steps": _steps(tables["agreement_steps"]),
            "groups": _groups(curves),
            "stand_ins": _stand_ins(curves),
            "degrees": records(tables["agreement_degrees"]),
            "mean_degrees": _mean_degrees(tables["figure1"]),
            "interlacing": records(tables["figure5_interlacing"]),
            "curves": records(curves.assign(our_panel=_our_panels(tables))),
            "ends": _ends(tables),
            "rivals": _rivals(tables["agreement_rivals"]),
            "figure5": _figure5(tables["figure5"], tables["figure5_shapes"]),
            "rewiring": _rewiring(tables["figure4_gains"], tables["figure4"]),
            "connectivity": records(tables["connectivity"]),
        }
    return json.loads(json.dumps(facts, default=lambda number: number.item()))


def _claims(claims: Frame, cases: Frame) -> Facts:
    statements, facts = {claim.id: claim.statement for claim in CLAIMS}, {}
    for row in claims.itertuples():
        own = cases[cases.id == row.id]
        facts[row.id] = {
            "figure": row.figure,
            "statement": statements[row.id],
            "verdict": row.verdict,
            **{outcome.value: own.case[own.outcome == outcome].tolist() for outcome in Outcome},
        }
    return facts


def _real_networks(table: Frame) -> list[Facts]:
    return [
        {
            "network": network,
            "nodes": rows.nodes.iloc[0],
            "removed": rows.step.max(),
            "start": rows.lambda2.iloc[0],
            "ends": rows.groupby("strategy", sort=False).lambda2.last().to_dict(),
        }
        for network, rows in table.groupby("network", sort=False)
    ]


def _steps(table: Frame) -> Facts:
    return {
        "median": stepwise.distances(table).median(),
        "curves": records(stepwise.closeness(table)),
        "first": {row["strategy"]: row for row in records(table[table.figure == 1])},
    }


def _stand_ins(curves: Frame) -> Facts:
    names = curves.stand_ins[curves.network != "ws-plotted"].dropna().str.split("; ").map(set)
    constants = {scrutiny.CONSTANT, scrutiny.BARE_CONSTANT, ""}
    return {
        "strategy": sum(bool(found - constants) for found in names),
        "constant": sum(scrutiny.CONSTANT in found for found in names),
        "bare": sum(scrutiny.BARE_CONSTANT in found for found in names),
    }


def _mean_degrees(figure1: Frame) -> list[Facts]:
    """The mean degree over its start, early and at the end, for each model and ⟨k⟩."""
    ratios = figure1[(figure1.quantity == "mean_degree_ratio") & (figure1.network != "ws-plotted")]
    early = ratios[ratios.step <= EARLY * ratios.nodes]
    both = {
        name: rows.groupby(["network", "k"], sort=False)["mean"].last()
        for name, rows in (("early", early), ("end", ratios))
    }
    return records(pd.DataFrame(both).reset_index())


def _groups(curves: Frame) -> Facts:
    judged = curves[curves.verdict != agreement.NOT_JUDGED]
    stated = judged[judged.network != "ws-plotted"]
    return {
        name: {
            "agree": (rows.verdict == agreement.AGREES).sum(),
            "of": len(rows),
            "weightless": agreement.has_stand_in(rows).sum(),
            "ratio": span(rows.typical_ratio),
        }
        for name, rows in (*agreement.groups(judged), ("All, as the text defines them", stated))
    }


def _ends(tables: Mapping[str, Frame]) -> Facts:
    """The last published point of each curve, ours at that step, and its highest point."""
    ends = {}
    for row, points in agreement.published_curves():
        if (band := agreement.our_band(tables, points)) is not None and not np.isnan(row["k"]):
            key = "{figure} {network} {k:g} {strategy} {quantity}".format(**row)
            theirs = points.value
            ends[key] = {"theirs": theirs.iloc[-1], "ours": band[0][-1], "peak": theirs.max()}
    return ends


def _our_panels(tables: Mapping[str, Frame]) -> list[str]:
    """Where our figures show each published curve. WS* has a row of its own."""
    panels = []
    for row, points in agreement.published_curves():
        ours = agreement.same_case(tables[f"figure{row['figure']}"], points)
        panels.append(panel_mark(ours.panel.iloc[0]))
    return panels


def _rivals(table: Frame) -> Facts:
    accepted = (table.verdict == agreement.AGREES).groupby(
        table.network.where(table.figure < 3, "real"), sort=False
    )
    return {name: {"agree": rows.sum(), "of": len(rows)} for name, rows in accepted}


def _figure5(table: Frame, shapes: Frame) -> Facts:
    medians = table.groupby(["quantity", "network", "k"])["median"].median()
    measures = "level", "variation", "late_over_early", "peak"
    return {
        "medians": span(medians),
        **{side: {m: span(rows[m]) for m in measures} for side, rows in shapes.groupby("side")},
    }


def _rewiring(gains: Frame, figure4: Frame) -> Facts:
    removal = figure4[(figure4.strategy == "perturbative") & (figure4.network == "er")]
    return {"removal_er": removal["mean"].iloc[-1]} | {
        f"{strategy} {network}": {"mean": gain.mean(), "range": span(gain), "networks": len(gain)}
        for (strategy, network), gain in gains.groupby(["strategy", "network"]).gain
    }
