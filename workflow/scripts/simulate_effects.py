"""Simulate consensus and oscillators before and after a change, for a picture."""

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.api.question_pictures import simulation_picture
    from spectralgap.api.questions import asked_of
    from spectralgap.paper.stored_pictures import save_picture

    for asked in asked_of(snakemake.input.files[0], "effects", **task.arguments):
        save_picture(snakemake.output.picture, simulation_picture(asked, snakemake.input.runs))
