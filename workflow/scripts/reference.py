"""Make these tables the reference."""

from spectralgap_job import job

with job(snakemake):
    from spectralgap.paper.verification import save_reference

    save_reference(snakemake.input.tables, snakemake.params.preset)
