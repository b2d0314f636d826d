from spectralgap.paper.results_page import refresh_docs
from spectralgap.pipeline.job import job

with job(snakemake):
    refresh_docs(**dict(snakemake.input.items()), config=snakemake.config)
