"""Turn the article's source, the facts and the figures into a PDF."""

import json
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path

import typst
import yaml

from spectralgap.support.home import ARTICLE, HOME
from spectralgap.support.plain_data import Facts


def typeset(facts: Facts, figures: Iterable[str]) -> bytes:
    """Typeset with Typst's own fonts and no date, so that the same facts give the same bytes."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for path in (*ARTICLE.iterdir(), *map(Path, figures)):
            shutil.copyfile(path, folder / path.name)
        text = json.dumps({**facts, "authors": _authors()}, allow_nan=False)
        (folder / "facts.json").write_text(text, encoding="utf-8")
        pdf = typst.compile(str(folder / "article.typ"), ignore_system_fonts=True)
    assert isinstance(pdf, bytes)
    return pdf


def _authors() -> list[str]:
    """The Citation File Format gives a group a `name`, and a person the parts of one."""
    parts = "name", "given-names", "name-particle", "family-names", "name-suffix"
    authors = yaml.safe_load((HOME / "CITATION.cff").read_text(encoding="utf-8"))["authors"]
    return [" ".join(author[part] for part in parts if part in author) for author in authors]
