import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.api.questions import asked_of, effects_answer
    from spectralgap.paper.own_tables import answers_text
    from spectralgap.support.atomic import write_file

    given = snakemake.input
    answers = [effects_answer(asked, given.runs) for asked in asked_of(given.files[0], **settings)]
    write_file(snakemake.output[0], answers_text(answers))
