import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.experiments.dynamics import dynamics_rows
    from spectralgap.paper.experiments.jobs import networks_of
    from spectralgap.paper.experiments.rows import save_rows

    samples = networks_of(snakemake.input.networks, settings.pop("drawn"))
    save_rows(snakemake.output[0], dynamics_rows(samples, **settings))
