import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake):
    from spectralgap.paper.figures.figure3 import tabulate
    from spectralgap.paper.table_files import save_tables

    save_tables(snakemake.output, **tabulate(**snakemake.input))
