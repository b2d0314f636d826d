import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.paper.figures import draw_figure
from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    draw_figure(snakemake.input[0], snakemake.output, **settings)
