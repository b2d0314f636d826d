import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.experiments.figures_1_to_3 import removal_rows
    from spectralgap.paper.experiments.jobs import networks_of
    from spectralgap.paper.experiments.rows import save_rows

    samples = networks_of(snakemake.input.networks, settings.pop("drawn"))
    save_rows(snakemake.output[0], removal_rows(samples, **settings))
