"""A digest of the library code that a script uses, since Snakemake does not follow imports."""

import hashlib
from functools import cache

from spectralgap.support.home import HOME, PUBLISHED
from spectralgap.support.sources import digest, used_files


@cache
def fingerprint(script: str) -> str:
    files = used_files(HOME / "workflow" / "scripts" / f"{script}.py")
    if any(path.stem == PUBLISHED.stem for path in files):  # the module that reads those values
        return digest(files) + hashlib.sha256(PUBLISHED.read_bytes()).hexdigest()[:8]
    return digest(files)
