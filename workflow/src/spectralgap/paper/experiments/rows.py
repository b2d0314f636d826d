"""A job's rows. This imports no solver, so a change to one does not rerun a job without any."""

from collections.abc import Iterable
from typing import Any

from spectralgap.support.atomic import write_file
from spectralgap.support.plain_text import csv_text

Row = dict[str, Any]


def save_rows(path: str, rows: Iterable[Row]) -> None:
    """As CSV at full precision, without waiting for pandas to load."""
    listed = list(rows)
    write_file(path, csv_text({key: [row[key] for row in listed] for key in listed[0]}, digits=17))
