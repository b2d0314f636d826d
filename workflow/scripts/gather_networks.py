"""Put all networks of one model and figure into one file."""

from spectralgap_job import job

with job(snakemake):
    from spectralgap.paper.stored_networks import load_batches, save_batch

    samples = load_batches(snakemake.input.blocks, range(snakemake.params.realizations))
    save_batch(snakemake.output.networks, samples)
