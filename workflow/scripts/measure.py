"""Measure Eq. 3 along a run, on each network of a chunk."""

from spectralgap_job import job

with job(snakemake):
    from spectralgap.paper.experiments.figure_5 import measure_batch
    from spectralgap.paper.stored_networks import load_batches, save_arrays

    samples = load_batches(snakemake.input.networks, range(*snakemake.params.realizations))
    measured = measure_batch(samples, snakemake.wildcards.kind, snakemake.params.fraction)
    save_arrays(snakemake.output.measurements, measured)
