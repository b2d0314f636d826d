"""Compile some of the kernels into their cache."""

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.support.atomic import write_file

    task.function(**snakemake.wildcards)
    write_file(snakemake.output.done, "")
