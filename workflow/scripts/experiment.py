"""Run the experiment that the rule names, with its inputs and params as arguments."""

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.paper.experiments.rows import save_rows
    from spectralgap.paper.stored_networks import load_batches

    arguments = task.inputs | task.arguments
    realizations = range(*arguments.pop("realizations", (0, 1)))
    if "networks" in arguments:
        arguments["samples"] = load_batches(arguments.pop("networks"), realizations)
    save_rows(snakemake.output.rows, task.function(**arguments))
