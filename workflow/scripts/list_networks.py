"""Name the tables and figures of the user's networks."""

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.pipeline.records import within
    from spectralgap.support.atomic import write_file

    names = (within(task.results, path) for path in snakemake.input.files)
    write_file(snakemake.output.listing, "".join(f"{name}\n" for name in names))
