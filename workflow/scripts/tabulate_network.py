import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.own_tables import with_node_data, with_subjects
    from spectralgap.paper.table_files import save_tables
    from spectralgap.paper.tables import runs_table, single_runs

    given = snakemake.input
    table = with_node_data(single_runs(runs_table(given.runs)), given.networks)
    save_tables(snakemake.output, table=with_subjects(table, given.subjects, **settings))
