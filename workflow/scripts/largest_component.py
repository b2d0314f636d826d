import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.extraction import extract
    from spectralgap.paper.stored_networks import save_batch
    from spectralgap.pipeline.download import on_trial

    path = next(iter(snakemake.input), None)
    with on_trial(path, **settings["entry"].get("unchecked", {})):
        samples = extract(path, **settings)
    save_batch(snakemake.output[0], samples)
