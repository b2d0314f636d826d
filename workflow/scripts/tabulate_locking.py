import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.paper.findings import locking_figure
from spectralgap.paper.table_files import read_tables, save_tables
from spectralgap.pipeline.job import job

with job(snakemake):
    save_tables(snakemake.output, figure=locking_figure(read_tables(snakemake.input)))
