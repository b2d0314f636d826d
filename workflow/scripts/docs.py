import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.paper.results_page import refresh_docs
from spectralgap.pipeline.job import job
from spectralgap.pipeline.verification import renew_quick_reference, save_reference

with job(snakemake) as settings:
    given = snakemake.input
    tables = given.claims, given.agreement, given.steps
    refresh_docs(given.figures, *tables, given.article, **settings)
    save_reference(given.verified, snakemake.params.preset)
    renew_quick_reference(snakemake.params.python, snakemake.threads)
