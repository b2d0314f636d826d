from spectralgap.paper.batch import load_batch
from spectralgap.paper.job import job
from spectralgap.paper.rows import save_rows
from spectralgap.paper.ties import tie_rows

with job(snakemake) as settings:
    save_rows(snakemake.output[0], tie_rows(load_batch(snakemake.input[0]), **settings))
