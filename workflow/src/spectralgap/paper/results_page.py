"""Copy a full-size build into the docs. Every verdict and number there comes from here."""

import re
from collections.abc import Sequence
from pathlib import Path

from spectralgap.errors import InputError
from spectralgap.paper import findings, stepwise
from spectralgap.paper.agreement import headline, summary_lines
from spectralgap.paper.captions import caption
from spectralgap.paper.claims.statements import CLAIMS
from spectralgap.paper.claims.verdicts import NOT_TESTED, tally
from spectralgap.paper.table_files import read_table
from spectralgap.support.atomic import write_files
from spectralgap.support.home import HOME, IS_CHECKOUT
from spectralgap.support.plain_data import Config

_INTRODUCTION = """\
# Results

`./run snakemake --cores 2 docs` writes this page and its figures from a full-size build, in which
`results/agreement.csv` has every curve and `results/claims.html` the evidence for every claim.
[The article](article.pdf) gives the criteria, and explains what differs and what fails.
"""


def refresh_docs(
    figures: Sequence[str],
    claims: str,
    agreement: str,
    steps: str,
    dynamics: str,
    article: str,
    sections: Config,
    home: Path = HOME,
) -> None:
    if home == HOME and not IS_CHECKOUT:
        raise InputError("the docs can be refreshed only in a checkout")
    judged, curves = read_table(claims), read_table(agreement)
    if NOT_TESTED in {*judged.verdict, *curves.verdict}:
        raise InputError("the docs show the paper's sizes, but this config leaves cases untested")
    tallies = {
        "steps": stepwise.headline(read_table(steps)),
        "agreement": headline(curves),
        "tally": tally(judged.verdict.tolist(), judged.evidence.tolist()),
    }
    statements = {claim.id: claim.statement for claim in CLAIMS}
    page = [
        _INTRODUCTION,
        "## The published curves",
        "",
        tallies["steps"],
        "",
        tallies["agreement"],
    ]
    page += [
        "",
        *summary_lines(curves),
        "",
        "## The paper's claims",
        "",
        tallies["tally"],
    ]
    page += ["", "| Claim | Figure | Statement | Verdict |", "|---|---|---|---|"]
    page += [
        f"| {row.id} | {row.figure} | {statements[row.id]} | {row.verdict} |"
        for row in judged.itertuples()
    ]
    files: dict[Path, bytes | str] = {home / "docs" / "article.pdf": Path(article).read_bytes()}
    for figure in map(Path, figures):
        files[home / "docs" / "figures" / figure.name] = figure.read_bytes()
        heading = figure.stem.replace("figure", "Figure ").replace("supplement_", "Supplement: ")
        heading = heading.replace("leaderboard", "The scores to beat")
        words = caption(figure.stem, sections.get(figure.stem, {}))
        page.append(f"\n## {heading}\n\n![{heading}](figures/{figure.name})\n\n{words}")
        if figure.stem == "supplement_dynamics":
            page += findings.summary_lines(read_table(dynamics))
    files[home / "docs" / "results.md"] = "\n".join(page) + "\n"
    readme = (home / "README.md").read_text(encoding="utf-8")
    marked = "(?s)(?<=<!-- tally -->).*?(?=<!-- /tally -->)"
    files[home / "README.md"] = re.sub(marked, tallies["tally"], readme)
    (home / "docs" / "figures").mkdir(parents=True, exist_ok=True)
    write_files(files)
