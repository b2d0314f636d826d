import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.experiments.own_networks import effect_rows
    from spectralgap.paper.job_results import save_rows
    from spectralgap.paper.stored_networks import load_batch

    samples = load_batch(snakemake.input.networks[0])
    save_rows(snakemake.output[0], effect_rows(samples, snakemake.input.runs, **settings))
