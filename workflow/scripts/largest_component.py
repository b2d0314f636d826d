"""Read one network's file, and store its largest component."""

from spectralgap_job import job

with job(snakemake):
    from spectralgap.paper.extraction import extract
    from spectralgap.paper.stored_networks import save_batch
    from spectralgap.pipeline.download import on_trial

    params, path = snakemake.params, next(iter(snakemake.input.files), None)
    with on_trial(path, **params.entry.get("unchecked", {})):
        samples = extract(path, params.name, params.entry, params.seed)
    save_batch(snakemake.output.networks, samples)
