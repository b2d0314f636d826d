"""Make the tables that the rule names, with its inputs and params as arguments."""

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.paper.table_files import save_tables

    save_tables(task.outputs, task.function(**task.inputs, **task.arguments))
