from spectralgap.paper.batch import save_batch
from spectralgap.paper.job import job
from spectralgap.paper.realizations import draw_batch

with job(snakemake) as settings:
    save_batch(snakemake.output[0], draw_batch(**settings))
