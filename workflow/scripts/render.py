"""Make the drawing that the rule names, with its input and params as arguments."""

from functools import partial

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.paper.figures.parts import save_drawing
    from spectralgap.paper.table_files import read_table

    arguments = task.inputs | task.arguments
    if "table" in arguments:
        arguments["table"] = read_table(arguments["table"])
    save_drawing(partial(task.function, **arguments), list(task.outputs.values()))
