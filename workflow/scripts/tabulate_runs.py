from spectralgap.paper.frames import save_tables
from spectralgap.paper.job import job
from spectralgap.paper.tables import LAYOUTS, runs_table

with job(snakemake) as settings:
    runs = runs_table(snakemake.input)
    save_tables(snakemake.output, figure=LAYOUTS[settings["layout"]](runs), runs=runs)
