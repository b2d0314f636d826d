from spectralgap.paper.extraction import extract
from spectralgap.paper.samples import save_batch
from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    save_batch(snakemake.output[0], [extract(next(iter(snakemake.input), None), **settings)])
