"""Fetch one network's file."""

import os
import sys

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.pipeline.download import Unavailable, checksum_advice, fetch
    from spectralgap.pipeline.run import Topic
    from spectralgap.support.atomic import write_file

    name, entry = snakemake.wildcards.network, dict(snakemake.params.entry)
    if "sources" not in entry:  # a user's URL may hold a secret, so it is no param
        entry["url"] = snakemake.config["networks"][name]["url"]
    mirror = os.environ.get("SPECTRALGAP_MIRROR") or snakemake.config["mirror"]
    try:
        data = fetch(name, entry, mirror)
    except Unavailable as error:
        task.tell(Topic.NOT_DOWNLOADED, str(error))
        sys.exit(1)
    write_file(snakemake.output.file, data)
    if "sources" not in entry and "sha256" not in entry:
        task.tell(Topic.NOTE, checksum_advice(name, data))
