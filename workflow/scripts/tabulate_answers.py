import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from pathlib import Path

    from spectralgap.paper.own_tables import gathered, with_subjects
    from spectralgap.paper.table_files import table_text
    from spectralgap.support.atomic import write_files

    table, summary = gathered(snakemake.input.answers)
    text = table_text(with_subjects(table, snakemake.input.subjects, **settings))
    write_files({Path(snakemake.output.table): text, Path(snakemake.output.summary): summary})
