import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.experiments.figure_4 import rewiring_rows
    from spectralgap.paper.experiments.jobs import draw_batch
    from spectralgap.paper.experiments.rows import save_rows

    samples = list(draw_batch(**settings["drawn"]))
    for path, keep_degrees in (snakemake.output.moves, False), (snakemake.output.swaps, True):
        save_rows(path, rewiring_rows(samples, settings["steps"], keep_degrees))
