from spectralgap.paper.figures import draw_figure
from spectralgap.paper.job import job

with job(snakemake) as settings:
    draw_figure(snakemake.input[0], snakemake.output, **settings)
