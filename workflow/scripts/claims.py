from pathlib import Path

from spectralgap.atomic import write_files
from spectralgap.paper.claims.verdicts import as_csv, as_html, as_markdown, judge_all
from spectralgap.paper.frames import read_table
from spectralgap.paper.job import job

with job(snakemake):
    judgements = judge_all({Path(path).stem: read_table(path) for path in snakemake.input})
    forms = {"csv": as_csv, "markdown": as_markdown, "html": as_html}
    write_files({Path(path): forms[form](judgements) for form, path in snakemake.output.items()})
