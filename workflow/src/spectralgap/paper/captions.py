"""The figures' captions, which the report, the results page and the article share."""

from jinja2 import Template

from spectralgap.support.home import HOME
from spectralgap.support.plain_data import Config


def caption(figure: str, section: Config) -> str:
    """A caption as Markdown. `section` is the part of the config that it speaks of."""
    source = (HOME / "workflow" / "report" / f"{figure}.rst").read_text(encoding="utf-8")
    job = {"params": {"caption": section}}
    return Template(source).render(snakemake=job).replace("``", "`")
