"""Compare built tables with a reference that is far smaller than they are, yet covers every cell.

For each curve and column the reference has the mean, for people to read, and a checksum that
forgives rounding: Σ wᵢ asinh(xᵢ/FLOOR), with weights between 1 and 2 that differ from row to row.
A small relative change of one value moves it by about that much, however long the curve.

A search or a simulation may take another path after a change of rounding. For their tables the
reference has the quoted values themselves.
"""

import hashlib
import json
import math
import subprocess
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from spectralgap.errors import InputError, SpectralGapError
from spectralgap.paper.table_files import Frame, read_table
from spectralgap.support.atomic import write_file
from spectralgap.support.home import HOME, IS_CHECKOUT

TOLERANCE = 1e-5
LOOSE_TOLERANCE = 1e-3
"""For Fig. 5, whose means of ratios with tiny denominators magnify rounding, and what uses it."""
SEARCH_TOLERANCE = 0.05
"""For a result of a search that is not proved best, for its bound, and for a simulation."""

_LOOSE = "figure5", "agreement", "supplement_eigenratio", "supplement_choice"
# The columns that are compared value by value, and what is added to make each a ratio.
_SEARCHED = {
    "supplement_budget": {"mean": 100},  # a gain in percent
    "supplement_proof": {"lambda2": 0, "best": 0, "upper_bound": 0},
    "supplement_links": {"lambda2": 0, "upper_bound": 0},
    "supplement_dynamics_findings": {"value": 0},
    "supplement_locking": {"mean": 0, "gap_ratio": 0},
}
_FLOOR = 1e-3  # below it, changes count as absolute
_FAR = 50.0  # beyond the asinh of any result: for infinite and empty cells
_CURVE = "network", "k", "strategy"
_GOLDEN = (math.sqrt(5) - 1) / 2
_MOST_LINES = 30

Digest = dict[str, dict[str, Any]]
"""By curve, then by column: a mean and a checksum, a hash of text, or a search's values."""


class Differs(SpectralGapError):
    """The tables are not those of the reference."""


def save_reference(tables: Iterable[str], preset: str | None) -> None:
    """Renew the part for these tables, with a line for each curve so that a diff reads well."""
    path, blocks = _reference(preset), []
    if not IS_CHECKOUT:
        raise InputError("the reference can be renewed only in a checkout")
    digests = json.loads(path.read_bytes()) if path.exists() else {}
    digests |= {table.stem: _digest(table) for table in map(Path, tables)}
    for table, curves in digests.items():
        lines = (
            f'\n  "{name}": {json.dumps(cells, separators=(",", ":"))}'
            for name, cells in curves.items()
        )
        blocks.append(f' "{table}": {{{",".join(lines)}\n }}')
    write_file(path, "{\n" + ",\n".join(blocks) + "\n}\n")


def renew_quick_reference(python: str, cores: int) -> None:
    """Renew the quick reference in a run of its own, as a run has only one config."""
    arguments = ["supplement", "reference", f"--cores={cores}", "--configfile", "config/quick.yaml"]
    command = [python, "-m", "spectralgap.pipeline.launcher", *arguments]
    subprocess.run(command, cwd=HOME, check=True, stdout=sys.stderr, stderr=sys.stderr)


def verify(
    tables: Sequence[str], preset: str | None, skipped: Mapping[str, Sequence[str]] | None = None
) -> str:
    """The plain yes; or `Differs`, with what does. `skipped` has the other tables, by reason."""
    notes = "".join(
        f"Skipped, as {reason}: {', '.join(names)}.\n" for reason, names in (skipped or {}).items()
    )
    reference = json.loads(_reference(preset).read_bytes())
    faults = [
        f"{table}: {fault}"
        for table in map(Path, tables)
        for fault in _faults(table, reference.get(table.stem, {}))
    ]
    if faults:
        if len(faults) > _MOST_LINES:
            faults[_MOST_LINES:] = [f"and {len(faults) - _MOST_LINES} more"]
        listed = "".join(f"\n  {line}" for line in faults)
        raise Differs(f"{notes}No: these results differ from the {preset} reference.{listed}")
    limits = f"{LOOSE_TOLERANCE:g} for errors of the estimate and for agreement"
    if any(Path(table).stem in _SEARCHED for table in tables):
        limits += f"; {SEARCH_TOLERANCE:g} for simulations and for searches without a proof"
    return (
        f"{notes}Yes: all {len(tables)} tables match the {preset} reference, to a relative "
        f"{TOLERANCE:g} ({limits})."
    )


def _reference(preset: str | None) -> Path:
    if preset is None:
        raise InputError(
            "there is a reference only for the default config and for config/quick.yaml, and this "
            "one has another seed or other settings for the figures"
        )
    return HOME / "resources" / "reference" / f"{preset}.json"


def _faults(path: Path, expected: Digest) -> Iterator[str]:
    try:
        found = _digest(path)
    except InputError as error:
        yield str(error)
        return
    tolerance = LOOSE_TOLERANCE if path.stem.startswith(_LOOSE) else TOLERANCE
    for curve in {**expected, **found}:
        if curve not in found or curve not in expected:
            yield f"{curve} is {'missing' if curve in expected else 'not in the reference'}"
            continue
        ours, theirs = found[curve], expected[curve]
        if ours["rows"] != theirs["rows"]:
            yield f"{curve} has {ours['rows']} rows, not {theirs['rows']}"
            continue
        if path.stem in _SEARCHED:
            yield from (f"{curve}: {f}" for f in _search_faults(ours, theirs, _SEARCHED[path.stem]))
            continue
        for column in {**theirs, **ours}:
            a, b = ours.get(column), theirs.get(column)
            if not (isinstance(a, list) and isinstance(b, list)):
                if a != b:
                    yield f"{curve}: the column `{column}` differs"
            elif not abs(a[1] - b[1]) <= tolerance:
                yield (
                    f"{curve}: `{column}` averages {a[0]}, and {b[0]} in the reference; "
                    f"its checksum is off by {abs(a[1] - b[1]):.2g}"
                )


def _search_faults(ours: dict, theirs: dict, offsets: Mapping[str, float]) -> Iterator[str]:
    """Where both sides have a proof, they must have found the same value."""
    proved = np.logical_and(ours.get("proved", 0), theirs.get("proved", 0))
    for column, offset in offsets.items():
        a, b = (np.array(side[column], float) for side in (ours, theirs))
        allowed = np.where(proved, TOLERANCE, SEARCH_TOLERANCE)
        for row in np.flatnonzero(~np.isclose(a + offset, b + offset, allowed, 0, True))[:1]:
            yield f"`{column}` is {a[row]:g} in row {row + 1}, and {b[row]:g} in the reference"


def _digest(path: Path) -> Digest:
    try:
        table = read_table(str(path))
        if path.stem == "claims":  # the evidence is rounded prose, and the supplement is optional
            table = table.loc[table.figure != "supplement", ["id", "verdict"]]
            return {row.id: {"rows": 1, "verdict": row.verdict} for row in table.itertuples()}
        keys = ["figure"] if path.stem == "agreement" else [key for key in _CURVE if key in table]
        curves = table.groupby(keys, sort=False, dropna=False) if keys else [((), table)]
        return {
            ", ".join(map(_label, keys, values)): (
                _values(rows, [*_SEARCHED[path.stem], *{"proved"} & {*table}])
                if path.stem in _SEARCHED
                else _columns(rows.drop(columns=keys))
            )
            for values, rows in curves
        }
    except (ValueError, KeyError, AttributeError) as error:
        raise InputError(f"it is not the table that was written ({str(error).strip()})") from None


def _values(rows: Frame, columns: list[str]) -> dict[str, Any]:
    values = {
        name: [None if math.isnan(x) else float(f"{x:.8g}") for x in rows[name].astype(float)]
        for name in columns
    }
    return {"rows": len(rows), **values}


def _label(key: str, value: Any) -> str:
    return value if isinstance(value, str) else f"{key} = {value:.10g}"


def _columns(rows: Frame) -> dict[str, Any]:
    weights = 1 + np.arange(len(rows)) * _GOLDEN % 1
    digest: dict[str, Any] = {"rows": len(rows)}
    for name, column in rows.items():
        if pd.api.types.is_numeric_dtype(column):
            spread = np.arcsinh(column.to_numpy(float) / _FLOOR).clip(-_FAR, _FAR)
            spread = np.nan_to_num(spread, nan=-2 * _FAR)
            mean = float(f"{column.mean():.8g}") if column.notna().any() else None
            digest[str(name)] = [mean, round(math.fsum(weights * spread), 7)]
        else:
            text = json.dumps(column.fillna("").tolist())
            digest[str(name)] = hashlib.sha256(text.encode()).hexdigest()[:12]
    return digest
