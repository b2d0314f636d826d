"""Measure what a change does for the dynamics, on each network of a file."""

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.api.questions import asked_of, effects_answer
    from spectralgap.paper.stored_answers import answers_text
    from spectralgap.support.atomic import write_file

    networks = asked_of(snakemake.input.files[0], "effects", **task.arguments)
    answers = [effects_answer(asked, snakemake.input.runs) for asked in networks]
    write_file(snakemake.output.answer, answers_text(answers))
