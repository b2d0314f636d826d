import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    from spectralgap.api.question_pictures import simulation_picture
    from spectralgap.api.questions import asked_of
    from spectralgap.paper.figures.parts import save_drawing

    for asked in asked_of(snakemake.input.files[0], **settings):
        save_drawing(simulation_picture(asked, snakemake.input.runs), snakemake.output)
