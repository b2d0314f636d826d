from spectralgap.paper.job import job
from spectralgap.paper.publish import refresh_docs

with job(snakemake):
    refresh_docs(**dict(snakemake.input.items()), config=snakemake.config)
