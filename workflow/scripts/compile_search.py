import sys
from pathlib import Path

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake):
    from spectralgap.pipeline.compiling import small_problem
    from spectralgap.refine.best_set import best_set
    from spectralgap.support.progress import Progress

    best_set(small_problem(60, count=8, effort=0.02), None, True, Progress())
    Path(snakemake.output[0]).touch()
