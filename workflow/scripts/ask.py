"""Answer one question about each network of a file."""

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.api.question_pictures import picture
    from spectralgap.api.questions import answer, asked_of
    from spectralgap.paper.stored_answers import answers_text
    from spectralgap.paper.stored_pictures import save_picture
    from spectralgap.support.atomic import write_file

    question, answers = snakemake.wildcards.question, []
    for asked in asked_of(snakemake.input.files[0], question, **task.arguments):
        stored, result = answer(question, asked)
        answers.append(stored)
        if "picture" in task.outputs:
            save_picture(snakemake.output.picture, picture(question, asked, result))
    write_file(snakemake.output.answer, answers_text(answers))
