"""Read and write the result tables."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from spectralgap.support.atomic import write_files
from spectralgap.support.plain_text import csv_text, from_cell

Frame: TypeAlias = pd.DataFrame

_TEXT = "network", "node", "weak_node", "strategy", "baseline", "panel"


def read_table(path: str) -> Frame:
    """Names stay as they are, `NA` and `007` too. Only an empty cell is missing."""
    converters: Any = dict.fromkeys(_TEXT, from_cell)
    return pd.read_csv(path, converters=converters, keep_default_na=False, na_values=[""])


def read_tables(paths: Iterable[str]) -> Frame:
    return pd.concat(map(read_table, paths), ignore_index=True)


def read_named(paths: Iterable[str]) -> dict[str, Frame]:
    return {Path(path).stem: read_table(path) for path in paths}


def save_tables(outputs: Mapping[str, str], tables: Mapping[str, Frame | str]) -> None:
    """Write the table, or the text, that belongs to each of a rule's named outputs."""
    texts = {}
    for name, path in outputs.items():
        table = tables[name]
        texts[Path(path)] = table if isinstance(table, str) else table_text(table)
    write_files(texts)


def table_text(table: Frame) -> str:
    return csv_text({str(name): column.tolist() for name, column in table.items()})
