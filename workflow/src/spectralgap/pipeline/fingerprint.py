"""A digest of the library code that a script uses, since Snakemake does not follow imports."""

import hashlib
from functools import cache
from pathlib import Path

from spectralgap.support.home import ARTICLE, HOME, PUBLISHED, PUBLISHED_STEPS
from spectralgap.support.sources import digest, used_files


@cache
def fingerprint(script: str) -> str:
    files = used_files(HOME / "workflow" / "scripts" / f"{script}.py")
    if any(path.stem == PUBLISHED.stem for path in files):  # the module that reads those values
        values = PUBLISHED.read_bytes() + PUBLISHED_STEPS.read_bytes()
        return digest(files) + hashlib.sha256(values).hexdigest()[:8]
    return digest(files)


def prose_digest() -> str:
    """A digest of all that the article takes from outside the library and the results."""
    captions = (HOME / "workflow" / "report").iterdir()
    files = sorted([*ARTICLE.iterdir(), *captions, HOME / "CITATION.cff"])
    return hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest()[:16]
