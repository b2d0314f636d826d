"""From cases to verdicts, and from verdicts to CSV, Markdown and HTML."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from markdown_it import MarkdownIt

from spectralgap.paper import agreement, stepwise
from spectralgap.paper.claims.criteria import Case, Outcome
from spectralgap.paper.claims.evidence import NO_SUPPLEMENT, Evidence, NotTested
from spectralgap.paper.claims.statements import CLAIMS, Claim
from spectralgap.paper.table_files import Frame
from spectralgap.support.plain_text import csv_text

REPRODUCED = "reproduced"
PARTLY = "partly"
NOT_REPRODUCED = "not reproduced"
INCONCLUSIVE = "inconclusive"
NOT_TESTED = "not tested"
VERDICTS = REPRODUCED, PARTLY, NOT_REPRODUCED, INCONCLUSIVE, NOT_TESTED

_CRITERIA = """\
A run's *score* is its mean λ₂ from f = 0 to 0.5. One strategy is *better* than another if the 95%
interval of their paired difference in score lies above zero, or, on a real network, if its score
is higher. It is *as good* if its mean score is at most 5% lower. A relative error is *small*
below 1. That a curve rises or falls is read from its mean. Square brackets hold 95% intervals. A
case is *inconclusive* if its interval spans the margin that decides it, and it then counts neither
for its claim nor against it. That outcome was added after the first full run."""
_IN_A_TABLE = {Outcome.HOLDS: "yes", Outcome.FAILS: "**no**", Outcome.INCONCLUSIVE: "inconclusive"}
_STYLE = (
    "body{font:15px/1.5 sans-serif;max-width:62em;margin:2em auto;padding:0 1em}"
    "table{border-collapse:collapse}td,th{border-bottom:1px solid #ccc;padding:.25em .7em;"
    "text-align:left;vertical-align:top}"
)


class Judgement(NamedTuple):
    claim: Claim
    verdict: str
    cases: list[Case]
    summary: str
    asides: Sequence[Case] = ()
    """The claim's own, and the cases about WS again on `ws-plotted`. They do not count."""


def judge(claim: Claim, evidence: Evidence) -> Judgement:
    try:
        cases = list(claim.cases(evidence))
    except NotTested as reason:
        return Judgement(claim, NOT_TESTED, [], str(reason))
    counts = Counter(case.outcome for case in cases)
    summary = f"holds in {counts[Outcome.HOLDS]} of {len(cases)} cases"
    if counts[Outcome.INCONCLUSIVE]:
        summary += f", and is inconclusive in {counts[Outcome.INCONCLUSIVE]}"
    asides = list(claim.asides(evidence)) if claim.asides else []
    return Judgement(claim, _verdict(counts), cases, summary, asides)


def _verdict(counts: Counter[Outcome]) -> str:
    if counts[Outcome.HOLDS]:
        return PARTLY if counts[Outcome.FAILS] else REPRODUCED
    return NOT_REPRODUCED if counts[Outcome.FAILS] else INCONCLUSIVE


def judge_all(tables: Mapping[str, Frame]) -> list[Judgement]:
    stated = Evidence(tables)
    plotted = stated.with_model("ws-plotted", in_place_of="ws")
    judgements = []
    for claim in CLAIMS:
        judgement = judge(claim, stated)
        if any("WS" in case.name for case in judgement.cases):
            again = (case for case in judge(claim, plotted).cases if "WS" in case.name)
            asides = [case._replace(name=case.name.replace("WS", "ws-plotted")) for case in again]
            judgement = judgement._replace(asides=[*judgement.asides, *asides])
        judgements.append(judgement)
    return judgements


def tally(verdicts: Sequence[str], summaries: Sequence[str]) -> str:
    """A summary, or the evidence that starts with it, tells why a claim is not tested."""
    counts = Counter(verdicts)
    listed = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])
    waiting = sum(summary.startswith(NO_SUPPLEMENT) for summary in summaries)
    text = f"Of {len(verdicts)} claims: {listed}."
    if other := counts[NOT_TESTED] - waiting:
        text += f" This config lacks the paper's sizes or networks for {other} of them."
    if waiting:
        text += f" Testing {waiting} of them needs the supplement: build the target `supplement`."
    return text


def as_csv(judgements: Sequence[Judgement]) -> str:
    def evidence(judgement: Judgement) -> str:
        listed = (
            f"{'FAILS' if c.outcome is Outcome.FAILS else c.outcome}: {c.name}: {c.numbers}"
            for c in sorted(judgement.cases, key=lambda case: case.outcome.rank)
        )
        asides = (f"not counted, {c.outcome}: {c.name}: {c.numbers}" for c in judgement.asides)
        return " | ".join([judgement.summary, *listed, *asides])

    return csv_text(
        {
            "id": [j.claim.id for j in judgements],
            "figure": [j.claim.figure for j in judgements],
            "verdict": [j.verdict for j in judgements],
            "evidence": [evidence(j) for j in judgements],
        }
    )


def cases_csv(judgements: Sequence[Judgement]) -> str:
    """A row for each case of each claim, without the asides."""
    rows = [(judgement.claim, case) for judgement in judgements for case in judgement.cases]
    return csv_text(
        {
            "id": [claim.id for claim, _ in rows],
            "case": [case.name for _, case in rows],
            "outcome": [case.outcome.value for _, case in rows],
            "numbers": [case.numbers for _, case in rows],
        }
    )


def headline(judgements: Sequence[Judgement]) -> str:
    return tally([j.verdict for j in judgements], [j.summary for j in judgements])


def as_markdown(judgements: Sequence[Judgement], curves: Frame, steps: Frame) -> str:
    lines = ["# The paper's claims", "", headline(judgements), "", _CRITERIA, ""]
    lines += ["| Claim | Figure | Verdict | |", "|---|---|---|---|"]
    for claim, verdict, _, summary, _ in judgements:
        lines.append(f"| [{claim.id}](#{claim.id}) | {claim.figure} | {verdict} | {summary} |")
    lines += ["", "## The published curves", "", stepwise.headline(steps), ""]
    lines += [agreement.headline(curves), "", agreement.RULE]
    lines += ["", *agreement.summary_lines(curves), "", *agreement.differing_lines(curves)]
    for claim, verdict, cases, summary, asides in judgements:
        lines += ["", f"## {claim.id}", "", f"> {claim.statement}", ""]
        lines += [f"Reading: {claim.reading}", ""] if claim.reading else []
        lines += [f"**{verdict.capitalize()}**: {summary}.", *_case_lines(cases)]
        if asides:
            lines += ["", "These do not count (`ws-plotted` is the WS inferred from the plots):"]
            lines += _case_lines(asides)
    return "\n".join(lines) + "\n"


def _case_lines(cases: Sequence[Case]) -> list[str]:
    rows = [f"| {c.name} | {_IN_A_TABLE[c.outcome]} | {c.numbers} |" for c in cases]
    return ["", "| Case | Holds | Numbers |", "|---|---|---|", *rows] if rows else []


def as_html(markdown: str) -> str:
    body = MarkdownIt("commonmark", {"html": False}).enable("table").render(markdown)
    for claim in CLAIMS:
        body = body.replace(f"<h2>{claim.id}<", f'<h2 id="{claim.id}">{claim.id}<')
    head = f'<meta charset="utf-8"><title>The paper\'s claims</title><style>{_STYLE}</style>'
    return f'<!doctype html>\n<html lang="en"><head>{head}</head><body>\n{body}</body></html>\n'
