import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.figures.figure3 import draw
    from spectralgap.paper.figures.parts import save_figure

    save_figure(draw, snakemake.input[0], snakemake.output, **settings)
