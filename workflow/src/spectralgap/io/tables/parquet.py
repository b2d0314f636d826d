"""A Parquet table, as rows of text under its titles."""

import io

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.tables.ambiguity import Values
from spectralgap.io.tables.table import Table, as_text


def read_parquet(data: bytes) -> Table:
    import pyarrow
    from pyarrow import parquet

    try:
        file = parquet.ParquetFile(io.BytesIO(data))
        facts, titles = file.metadata, file.schema_arrow.names
        options.check_limit(facts.num_rows, options.MOST_LINKS, "rows")
        options.check_limit(facts.num_rows * facts.num_columns, options.MOST_CELLS, "cells")
        declared = sum(facts.row_group(k).total_byte_size for k in range(facts.num_row_groups))
        options.check_limit(declared, options.MOST_BYTES, "unpacked bytes")
        # pandas stores a frame's index last.
        index = (file.schema_arrow.pandas_metadata or {}).get("index_columns", [])
        order = sorted(range(len(titles)), key=lambda column: titles[column] not in index)
        rows = [["" if titles[c].startswith("__index_level") else titles[c] for c in order]]
        size = 0
        for batch in file.iter_batches(2048):
            options.check_limit(size := size + batch.nbytes, options.MOST_BYTES, "unpacked bytes")
            columns = (map(as_text, batch.column(column).to_pylist()) for column in order)
            rows.extend(map(list, zip(*columns, strict=True)))
    except InputError:
        raise
    except (pyarrow.ArrowException, OSError, ValueError, OverflowError) as error:
        raise InputError(f"the Parquet file is damaged or cut off ({error})") from None
    table = Table(rows, list(range(1, len(rows) + 1)), titled=True, details=["a Parquet table"])
    for counted in index:
        if isinstance(counted, dict) and counted.get("name") is not None:
            _restore_range(table, counted)
    return table


def _restore_range(table: Table, index: dict) -> None:
    """pandas keeps a named index that only counts in the metadata, and not as a column."""
    start, step = index.get("start"), index.get("step")
    if type(start) is int and type(step) is int:
        stored = Values(Table(table.rows[1:], [])) if table.rows[1:] else None
        # It may be one of the ends, unless the first columns plainly are those.
        place = len(table.rows[0]) if stored and stored.best_pair() == (0, 1) else 0
        for number, row in enumerate(table.rows):
            row.insert(place, str(start + (number - 1) * step if number else index["name"]))
