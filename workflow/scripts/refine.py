import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.experiments.budget import budget_rows, stored_orders
    from spectralgap.paper.experiments.jobs import networks_of
    from spectralgap.paper.experiments.rows import save_rows

    samples = networks_of(snakemake.input.networks, settings.pop("drawn"))
    stored = stored_orders(snakemake.input.runs)
    save_rows(snakemake.output[0], budget_rows(samples, **settings, stored=stored))
