"""Copy a full-size build into the docs. Every verdict and number there comes from here."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from jinja2 import Template

from spectralgap.atomic import write_files
from spectralgap.errors import InputError
from spectralgap.paper.claims.verdicts import NOT_TESTED, tally
from spectralgap.paper.home import HOME, IS_CHECKOUT

_TALLY = re.compile(r"(?<=<!-- tally -->).*?(?=<!-- /tally -->)", re.DOTALL)
_INTRODUCTION = """\
# Results

`./run snakemake --cores 2 docs` writes this page and its figures from a full-size build.
[Reading the verdicts](verdicts.md) explains the claims that fail.

**{tally}** The [claims](#the-papers-claims) follow the figures.
"""


def refresh_docs(
    figures: Sequence[str], claims: str, markdown: str, config: dict[str, Any], home: Path = HOME
) -> None:
    if home == HOME and not IS_CHECKOUT:
        raise InputError("the docs can be refreshed only in a checkout")
    with Path(claims).open(encoding="utf-8") as file:
        verdicts = [row["verdict"] for row in csv.DictReader(file)]
    if NOT_TESTED in verdicts:
        raise InputError("the docs show the paper's sizes, but this config leaves claims untested")
    files: dict[Path, bytes | str] = {}
    page = [_INTRODUCTION.format(tally=tally(verdicts))]
    for figure in map(Path, figures):
        files[home / "docs" / "figures" / figure.name] = figure.read_bytes()
        heading = figure.stem.replace("figure", "Figure ").replace("supplement_", "Supplement: ")
        source = (HOME / "workflow" / "report" / f"{figure.stem}.rst").read_text(encoding="utf-8")
        caption = Template(source).render(snakemake={"config": config}).replace("``", "`")
        page.append(f"## {heading}\n\n![{heading}](figures/{figure.name})\n\n{caption}\n")
    page.append(re.sub(r"(?m)^#", "##", Path(markdown).read_text(encoding="utf-8")))
    files[home / "docs" / "results.md"] = "\n".join(page)
    readme = home / "README.md"
    files[readme] = _TALLY.sub(tally(verdicts), readme.read_text(encoding="utf-8"))
    (home / "docs" / "figures").mkdir(parents=True, exist_ok=True)
    write_files(files)
