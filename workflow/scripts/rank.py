import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.experiments.own_networks import score_rows
    from spectralgap.paper.experiments.rows import save_rows
    from spectralgap.paper.stored_networks import load_batch

    save_rows(snakemake.output[0], score_rows(load_batch(snakemake.input[0]), **settings))
