import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.experiments.connectivity import count_connected
    from spectralgap.paper.experiments.rows import save_rows

    save_rows(snakemake.output[0], count_connected(**settings))
