"""Rewire each network of a chunk, with each kind of move."""

from spectralgap_job import job

with job(snakemake):
    from spectralgap.paper.experiments.figure_4 import rewiring_rows
    from spectralgap.paper.experiments.rows import save_rows
    from spectralgap.paper.stored_networks import load_batches

    params = snakemake.params
    samples = list(load_batches(snakemake.input.networks, range(*params.realizations)))
    save_rows(snakemake.output.moves, rewiring_rows(samples, params.steps, keep_degrees=False))
    save_rows(snakemake.output.swaps, rewiring_rows(samples, params.steps, keep_degrees=True))
