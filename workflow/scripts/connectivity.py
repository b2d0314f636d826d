from spectralgap.paper.job import job
from spectralgap.paper.realizations import count_connected
from spectralgap.paper.rows import save_rows

with job(snakemake) as settings:
    save_rows(snakemake.output[0], count_connected(**settings))
