"""Copy a full-size build into the docs, and renew both references."""

from spectralgap_job import job

with job(snakemake):
    from spectralgap.paper.results_page import refresh_docs
    from spectralgap.paper.verification import renew_quick_reference, save_reference

    given, params = snakemake.input, snakemake.params
    tables = given.claims, given.agreement, given.steps, given.dynamics
    refresh_docs([*given.figures, given.leaderboard], *tables, given.article, params.sections)
    save_reference(given.verified, params.preset)
    renew_quick_reference(params.python, snakemake.threads)
