from spectralgap.paper.batch import load_batch, save_arrays
from spectralgap.paper.job import job
from spectralgap.paper.measurements import measure_batch

with job(snakemake) as settings:
    measured = measure_batch(load_batch(snakemake.input[0]), snakemake.wildcards.kind, **settings)
    save_arrays(snakemake.output[0], measured)
