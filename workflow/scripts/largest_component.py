from spectralgap.paper.batch import save_batch
from spectralgap.paper.extraction import extract
from spectralgap.paper.job import job

with job(snakemake) as settings:
    save_batch(snakemake.output[0], [extract(next(iter(snakemake.input), None), **settings)])
