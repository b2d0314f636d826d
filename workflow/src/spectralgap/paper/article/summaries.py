"""Tables and columns as the plain values that Typst reads."""

import json

import pandas as pd

from spectralgap.paper.table_files import Frame
from spectralgap.support.plain_data import Facts


def records(table: Frame) -> list[Facts]:
    return list(json.loads(table.to_json(orient="records", double_precision=15)))


def span(values: pd.Series) -> list[float] | None:
    """The least and the greatest, if any is defined."""
    return [float(values.min()), float(values.max())] if values.notna().any() else None


def share(holds: pd.Series) -> dict[str, int]:
    return {"count": int(holds.sum()), "of": len(holds)}
