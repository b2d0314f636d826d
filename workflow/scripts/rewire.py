from spectralgap.paper.batch import load_batch
from spectralgap.paper.job import job
from spectralgap.paper.rewired import rewiring_rows
from spectralgap.paper.rows import save_rows

with job(snakemake) as settings:
    for kind, path in snakemake.output.items():
        samples = load_batch(snakemake.input[0])
        save_rows(path, rewiring_rows(samples, **settings, keep_degrees=kind == "swaps"))
