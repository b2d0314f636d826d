import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake):
    from spectralgap.pipeline.compiling import KITS
    from spectralgap.support.atomic import write_file

    KITS[snakemake.wildcards.kit]()
    write_file(snakemake.output[0], "")
