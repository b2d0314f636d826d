import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.paper.findings import dynamics_figure, findings, mean_over_draws
from spectralgap.paper.table_files import read_tables, save_tables
from spectralgap.pipeline.job import job

with job(snakemake):
    runs = mean_over_draws(read_tables(snakemake.input))
    save_tables(snakemake.output, figure=dynamics_figure(runs), runs=runs, findings=findings(runs))
