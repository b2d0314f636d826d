import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.results_page import refresh_docs
    from spectralgap.paper.verification import renew_quick_reference, save_reference

    given = snakemake.input
    tables = given.claims, given.agreement, given.steps, given.dynamics
    refresh_docs(given.figures, *tables, given.article, **settings)
    save_reference(given.verified, snakemake.params.preset)
    renew_quick_reference(snakemake.params.python, snakemake.threads)
