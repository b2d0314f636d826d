import os

from spectralgap.pipeline.download import fetch
from spectralgap.pipeline.job import job
from spectralgap.support.atomic import write_file

with job(snakemake) as entry:
    mirror = os.environ.get("SPECTRALGAP_MIRROR") or snakemake.config["mirror"]
    write_file(snakemake.output[0], fetch(snakemake.wildcards.network, entry, mirror))
