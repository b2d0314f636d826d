import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.paper.own_tables import own_tables
from spectralgap.paper.table_files import save_tables
from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    given = snakemake.input
    files = {"parts": given.parts, "batches": given.batches, "subjects": given.subjects}
    save_tables(snakemake.output, **own_tables(**files, **settings))
