import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.experiments.figures_1_to_3 import tie_rows
    from spectralgap.paper.experiments.rows import save_rows
    from spectralgap.paper.stored_networks import load_batch

    save_rows(snakemake.output[0], tie_rows(load_batch(snakemake.input[0]), **settings))
