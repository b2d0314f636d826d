"""Typeset the article."""

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.paper.article.facts import article_facts
    from spectralgap.paper.article.typesetting import typeset
    from spectralgap.paper.tables.parts import papers_tables
    from spectralgap.pipeline.environment import this_environment
    from spectralgap.pipeline.records import minutes_behind
    from spectralgap.support.atomic import write_file

    given, params = snakemake.input, snakemake.params
    minutes = minutes_behind(task.results, [*given.tables, *given.figures])
    build = {**this_environment(), "minutes": minutes}
    tables = papers_tables(given.tables, params.own)
    facts = article_facts(tables, build, params.sections, params.titles, params.seed)
    write_file(snakemake.output.pdf, typeset(facts, given.figures))
