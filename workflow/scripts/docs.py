import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.paper.results_page import refresh_docs
from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    refresh_docs(**dict(snakemake.input.items()), **settings)
