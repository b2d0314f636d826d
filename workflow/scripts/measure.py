import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.experiments.figure_5 import measure_batch
    from spectralgap.paper.experiments.jobs import networks_of
    from spectralgap.paper.stored_networks import save_arrays

    samples = networks_of(snakemake.input.networks, settings.pop("drawn"))
    measured = measure_batch(samples, **settings)
    save_arrays(snakemake.output[0], measured)
