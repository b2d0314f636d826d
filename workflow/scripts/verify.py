"""Compare the tables with the reference."""

import sys

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.paper.verification import Differs, verify
    from spectralgap.pipeline.run import Topic

    try:
        task.tell(Topic.VERDICT, verify(snakemake.input.tables, **task.arguments))
    except Differs as difference:
        task.tell(Topic.VERDICT, str(difference))
        sys.exit(1)
