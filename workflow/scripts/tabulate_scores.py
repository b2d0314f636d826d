import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.own_tables import summary_by_node, with_node_data, with_subjects
    from spectralgap.paper.table_files import read_tables, save_tables

    given = snakemake.input
    scores = with_node_data(read_tables(given.scores), given.networks)
    table = with_subjects(scores, given.subjects, **settings)
    save_tables(snakemake.output, table=table, summary=summary_by_node(scores, given.networks))
