import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.own_tables import with_subjects
    from spectralgap.paper.table_files import read_tables, save_tables

    given = snakemake.input
    table = with_subjects(read_tables(given.effects), given.subjects, **settings)
    save_tables(snakemake.output, table=table)
