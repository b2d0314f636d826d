"""A digest of the library code that a job uses, since Snakemake does not follow imports."""

from functools import cache
from pathlib import Path

from spectralgap.support.home import ARTICLE, HOME, PACKAGE, PUBLISHED, PUBLISHED_STEPS
from spectralgap.support.imports import files_of_module, used_files
from spectralgap.support.sources import exact_digest, syntax_digest

_EXPORTS = PACKAGE / "__init__.py"
_PLOTS = PACKAGE / "plots"
_READS_PUBLISHED_VALUES = PACKAGE / "paper" / "published.py"


@cache
def fingerprint(script: str, function: str | None = None, with_plots: bool = True) -> str:
    """For a script of the workflow, and the library's MODULE:NAME that its rule names."""
    starts = [HOME / "workflow" / "scripts" / script]
    if function is not None:
        starts += files_of_module(PACKAGE, function.partition(":")[0])

    def is_skipped(path: Path) -> bool:
        return path == _EXPORTS or (not with_plots and _PLOTS in path.parents)

    files = used_files(starts, is_skipped=is_skipped)
    if _READS_PUBLISHED_VALUES in files:
        return f"{syntax_digest(files)}-{exact_digest([PUBLISHED, PUBLISHED_STEPS])}"
    return syntax_digest(files)


@cache
def numerics_digest() -> str:
    """For a user's code that imports the library, and so may call any of it."""
    skipped = {_PLOTS, PACKAGE / "cli", PACKAGE / "paper", PACKAGE / "pipeline"}
    return syntax_digest(path for path in PACKAGE.rglob("*.py") if skipped.isdisjoint(path.parents))


def prose_digest() -> str:
    """A digest of all that the article takes from outside the library and the results."""
    captions = (HOME / "workflow" / "report").iterdir()
    return exact_digest([*ARTICLE.iterdir(), *captions, HOME / "CITATION.cff"])
