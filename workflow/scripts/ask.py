import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.api.questions import answer, asked_of
    from spectralgap.paper.own_tables import answers_text
    from spectralgap.support.atomic import write_file

    question, answers = settings["question"], []
    for asked in asked_of(snakemake.input[0], **settings):
        stored, result = answer(question, asked)
        answers.append(stored)
    write_file(snakemake.output.answer, answers_text(answers))

    if pictures := snakemake.output[1:]:
        from spectralgap.api.question_pictures import picture
        from spectralgap.paper.figures.parts import save_drawing

        save_drawing(picture(question, asked, result), pictures)
