import os
import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.download import fetch
from spectralgap.pipeline.job import job
from spectralgap.support.atomic import write_file

with job(snakemake) as entry:
    mirror = os.environ.get("SPECTRALGAP_MIRROR") or snakemake.config.get("mirror")
    write_file(snakemake.output[0], fetch(snakemake.wildcards.network, entry, mirror))
