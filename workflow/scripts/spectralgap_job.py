"""The way from a script to the library: a checkout's own copy, or else the installed one."""

import sys
from contextlib import AbstractContextManager
from typing import Any


def job(snakemake: Any) -> AbstractContextManager[Any]:
    """Snakemake runs a cached copy of this file, so only the job knows where the checkout is."""
    sys.path.insert(0, f"{snakemake.scriptdir}/../src")
    from spectralgap.pipeline.job import job

    return job(snakemake)
