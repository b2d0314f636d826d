import sys
from pathlib import Path

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.paper.article.facts import article_facts
from spectralgap.paper.article.typesetting import typeset
from spectralgap.paper.table_files import read_named
from spectralgap.pipeline.environment import this_environment
from spectralgap.pipeline.job import job
from spectralgap.pipeline.job_times import job_minutes
from spectralgap.support.atomic import write_file

with job(snakemake) as settings:
    minutes = job_minutes(Path(snakemake.output[0]).with_name("benchmarks"))
    build = {**this_environment(), "minutes": minutes}
    facts = article_facts(read_named(snakemake.input.tables), build, **settings)
    write_file(snakemake.output[0], typeset(facts, snakemake.input.figures))
