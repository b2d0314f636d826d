import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.paper.table_files import read_tables, save_tables
from spectralgap.paper.tables import lever_figure
from spectralgap.pipeline.job import job

with job(snakemake):
    save_tables(snakemake.output, figure=lever_figure(read_tables(snakemake.input)))
