import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.experiments.jobs import draw_batch
    from spectralgap.paper.stored_networks import save_batch

    save_batch(snakemake.output[0], draw_batch(**settings))
