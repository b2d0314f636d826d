from spectralgap.paper.frames import read_tables, save_tables
from spectralgap.paper.job import job
from spectralgap.paper.tables import rewiring_figure, runs_table

with job(snakemake):
    rewiring, runs = read_tables(snakemake.input.rewiring), runs_table(snakemake.input.runs)
    figure = rewiring_figure(rewiring, runs)
    save_tables(snakemake.output, figure=figure, runs=runs, rewiring=rewiring)
