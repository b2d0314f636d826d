import os
import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as entry:
    from spectralgap.pipeline.download import checksum_advice, fetch
    from spectralgap.support.atomic import write_file

    mirror = os.environ.get("SPECTRALGAP_MIRROR") or snakemake.config.get("mirror")
    name = snakemake.wildcards.network
    if "sources" not in entry:
        given = {str(key): value for key, value in snakemake.config["networks"].items()}[name]
        entry["url"] = given if isinstance(given, str) else given["url"]
    write_file(snakemake.output[0], data := fetch(name, entry, mirror))
    if not {"sources", "sha256"} & set(entry):
        print(checksum_advice(name, data), file=sys.stderr)
