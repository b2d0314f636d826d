import sys
from pathlib import Path

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.claims.verdicts import as_csv, as_html, as_markdown, cases_csv, judge_all
    from spectralgap.paper.tables import papers_tables
    from spectralgap.support.atomic import write_files

    tables = papers_tables(snakemake.input, **settings)
    judgements = judge_all(tables)
    page = as_markdown(judgements, tables["agreement"], tables["agreement_steps"])
    forms = {"csv": as_csv(judgements), "markdown": page, "html": as_html(page)}
    forms["cases"] = cases_csv(judgements)
    write_files({Path(path): forms[form] for form, path in snakemake.output.items()})
