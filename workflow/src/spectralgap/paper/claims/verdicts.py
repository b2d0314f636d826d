"""From cases to verdicts, and from verdicts to CSV, Markdown and HTML."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from markdown_it import MarkdownIt

from spectralgap.paper.claims.criteria import Case
from spectralgap.paper.claims.evidence import Evidence, NotTested
from spectralgap.paper.claims.statements import CLAIMS, Claim
from spectralgap.paper.frames import Frame
from spectralgap.plain_text import csv_text

VERDICTS = REPRODUCED, PARTLY, NOT_REPRODUCED, NOT_TESTED = (
    "reproduced",
    "partly",
    "not reproduced",
    "not tested",
)

_CRITERIA = """\
A run's *score* is its mean λ₂ from f = 0 to 0.5. One strategy is *better* than another if the 95%
interval of their paired difference in score lies above zero, or, on a real network, if its score
is higher. It is *as good* if its mean score is at most 5% lower. A relative error is *small*
below 1. That a curve rises or falls is read from its mean. Square brackets hold 95% intervals."""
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


def judge(claim: Claim, evidence: Evidence) -> Judgement:
    try:
        cases = list(claim.cases(evidence))
    except NotTested as reason:
        return Judgement(claim, NOT_TESTED, [], str(reason))
    held = sum(case.holds for case in cases)
    verdict = REPRODUCED if held == len(cases) else PARTLY if held else NOT_REPRODUCED
    return Judgement(claim, verdict, cases, f"holds in {held} of {len(cases)} cases")


def judge_all(tables: Mapping[str, Frame]) -> list[Judgement]:
    return [judge(claim, Evidence(tables)) for claim in CLAIMS]


def tally(verdicts: Sequence[str]) -> str:
    counts = Counter(verdicts)
    listed = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])
    return f"Of {len(verdicts)} claims: {listed}."


def as_csv(judgements: Sequence[Judgement]) -> str:
    def evidence(judgement: Judgement) -> str:
        cases = sorted(judgement.cases, key=lambda case: case.holds)
        listed = (f"{'holds' if c.holds else 'FAILS'}: {c.name}: {c.numbers}" for c in cases)
        return " | ".join([judgement.summary, *listed])

    return csv_text(
        {
            "id": [j.claim.id for j in judgements],
            "figure": [j.claim.figure for j in judgements],
            "verdict": [j.verdict for j in judgements],
            "evidence": [evidence(j) for j in judgements],
        }
    )


def as_markdown(judgements: Sequence[Judgement]) -> str:
    lines = ["# The paper's claims", "", tally([j.verdict for j in judgements]), "", _CRITERIA, ""]
    lines += ["| Claim | Figure | Verdict | |", "|---|---|---|---|"]
    for claim, verdict, _, summary in judgements:
        lines.append(f"| [{claim.id}](#{claim.id}) | {claim.figure} | {verdict} | {summary} |")
    for claim, verdict, cases, summary in judgements:
        lines += ["", f"## {claim.id}", "", f"> {claim.statement}", ""]
        lines += [f"Reading: {claim.reading}", ""] if claim.reading else []
        lines.append(f"**{verdict.capitalize()}**: {summary}.")
        lines += ["", "| Case | Holds | Numbers |", "|---|---|---|"] if cases else []
        lines += [f"| {c.name} | {'yes' if c.holds else '**no**'} | {c.numbers} |" for c in cases]
    return "\n".join(lines) + "\n"


def as_html(judgements: Sequence[Judgement]) -> str:
    body = MarkdownIt("commonmark", {"html": False}).enable("table").render(as_markdown(judgements))
    for claim, *_ in judgements:
        body = body.replace(f"<h2>{claim.id}<", f'<h2 id="{claim.id}">{claim.id}<')
    head = f'<meta charset="utf-8"><title>The paper\'s claims</title><style>{_STYLE}</style>'
    return f'<!doctype html>\n<html lang="en"><head>{head}</head><body>\n{body}</body></html>\n'
