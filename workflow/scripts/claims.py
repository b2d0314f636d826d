"""Judge the paper's claims."""

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.paper import agreement, stepwise
    from spectralgap.paper.claims import verdicts
    from spectralgap.paper.table_files import save_tables
    from spectralgap.paper.tables.parts import papers_tables
    from spectralgap.pipeline.run import Topic

    tables = papers_tables(snakemake.input.tables, snakemake.params.own)
    curves, steps = tables["agreement"], tables["agreement_steps"]
    judgements = verdicts.judge_all(tables)
    page = verdicts.as_markdown(judgements, curves, steps)
    forms = {
        "csv": verdicts.as_csv(judgements),
        "cases": verdicts.cases_csv(judgements),
        "markdown": page,
        "html": verdicts.as_html(page),
    }
    save_tables(task.outputs, forms)
    for line in verdicts.headline(judgements), stepwise.headline(steps), agreement.headline(curves):
        task.tell(Topic.TALLY, line)
