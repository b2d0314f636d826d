"""`--logger spectralgap`: a bar for each stage, in place of Snakemake's lines about each job.

Snakemake finds a plugin by the name of its package, and imports it at every start.
"""

import logging
import re
from contextlib import suppress
from pathlib import Path

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

_ROUTINE_LINES = re.compile(r"Select jobs|Execute \d+ jobs|Job \d+ has been submitted|$")


class LogHandler(LogHandlerBase):
    writes_to_stream = True
    writes_to_file = needs_rulegraph = has_filter = has_formatter = False

    def __post_init__(self) -> None:
        from spectralgap.pipeline.progress import Bars

        self._bars = Bars(colours=not self.common_settings.nocolor)

    def emit(self, record: logging.LogRecord) -> None:
        fields = vars(record)
        event = fields.get("event")
        if self.common_settings.dryrun:
            self._bars.print(self.format(record))
        elif event == LogEvent.RUN_INFO and "stats" in fields:
            self._bars.plan(fields["stats"])
        elif event == LogEvent.JOB_INFO:
            self._bars.start(fields["jobid"], fields["rule_name"])
        elif event == LogEvent.JOB_FINISHED:
            self._bars.end(fields["job_id"], failed=False)
        elif event == LogEvent.JOB_ERROR:
            self._bars.end(fields["jobid"], failed=True)
            self._bars.print(self.format(record), "red")
            for log in fields["log"][:1]:
                with suppress(OSError):  # the bars may have drawn over what the job printed
                    self._bars.print(Path(log).read_text("utf-8", "replace").strip(), "red")
        elif record.levelno >= logging.WARNING:
            colour = "yellow" if record.levelno == logging.WARNING else "red"
            self._bars.print(self.format(record), colour)
        elif event is None and not _ROUTINE_LINES.match(str(record.msg)):
            self._bars.print(self.format(record))

    def close(self) -> None:
        self._bars.stop()
        super().close()
