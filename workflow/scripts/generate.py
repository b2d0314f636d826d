import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.paper.realizations import draw_batch
from spectralgap.paper.samples import save_batch
from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    save_batch(snakemake.output[0], draw_batch(**settings))
