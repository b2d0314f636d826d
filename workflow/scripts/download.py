import os

from spectralgap.atomic import write_file
from spectralgap.paper.download import fetch
from spectralgap.paper.job import job

with job(snakemake) as entry:
    mirror = os.environ.get("SPECTRALGAP_MIRROR") or snakemake.config["mirror"]
    write_file(snakemake.output[0], fetch(snakemake.wildcards.network, entry, mirror))
