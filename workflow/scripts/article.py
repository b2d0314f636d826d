import sys
from pathlib import Path

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.paper.article.facts import article_facts
    from spectralgap.paper.article.typesetting import typeset
    from spectralgap.paper.tables import papers_tables
    from spectralgap.pipeline.environment import this_environment
    from spectralgap.pipeline.job_graph import minutes_before
    from spectralgap.support.atomic import write_file

    minutes = minutes_before(Path(snakemake.output[0]).parent / "benchmarks" / "article.tsv")
    build = {**this_environment(), "minutes": minutes}
    tables = papers_tables(
        [*snakemake.input.tables, *snakemake.input.supplements], settings.pop("own")
    )
    facts = article_facts(tables, build, **settings)
    write_file(snakemake.output[0], typeset(facts, snakemake.input.figures))
