"""What every workflow script does around its work."""

import gc
import importlib.util
import json
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, suppress
from pathlib import Path
from typing import Any

from spectralgap.errors import SpectralGapError
from spectralgap.support.atomic import last_check, write_file
from spectralgap.support.plain_data import Config

_OBJECTS_BETWEEN_COLLECTIONS = 500_000  # more than importing NumPy, SciPy and numba makes

ERROR_MARK = "error: "
RUN_TOKEN = ".run"
"""A file in the results folder, whose content changes with each run."""
JOBS_ENVIRONMENT = ".environment.json"
"""Beside it. The first job of a run writes it, as under conda only a job knows its versions."""


def _join_the_run(log: Path) -> None:
    if folder := next((p for p in log.parents if (p / RUN_TOKEN).is_file()), None):
        _refuse_to_outlive_the_run(folder / RUN_TOKEN)
        if not (folder / JOBS_ENVIRONMENT).exists():
            from spectralgap.pipeline.environment import this_environment

            write_file(folder / JOBS_ENVIRONMENT, json.dumps(this_environment()))


def _refuse_to_outlive_the_run(token: Path) -> None:
    """A job that survives a killed Snakemake must not write over the next run's results."""
    ours = token.read_bytes()

    def check() -> None:
        if token.read_bytes() != ours:
            raise SpectralGapError("a newer run has taken over, so this job writes nothing")

    last_check.set(check)


def _postpone_imports() -> None:
    """SciPy touches these parts of NumPy, which no job uses and which are slow to load."""
    import numpy as np

    for part in "f2py", "testing":
        name = f"numpy.{part}"
        if name not in sys.modules and (spec := importlib.util.find_spec(name)) and spec.loader:
            spec.loader = importlib.util.LazyLoader(spec.loader)
            module = sys.modules[name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(np, part, module)


@contextmanager
def job(snakemake: Any) -> Iterator[Config]:
    """Give the rule's settings, and keep notes and the cause of a failure in its log.

    A script imports the library within this block, where the search for garbage is rare. With
    Python's own thresholds, it goes through all that is being imported, again and again.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, 20, 100)
    try:
        with Path(snakemake.log[0]).open("w", 1, "utf-8") as log, redirect_stderr(log):
            try:
                _postpone_imports()
                _join_the_run(Path(snakemake.log[0]))
                yield dict(snakemake.params.get("settings", {}).get("arguments", {}))
            except Exception as error:
                expected = isinstance(error, SpectralGapError)
                with suppress(OSError):  # the disk may be full, which `error` says better
                    log.write(f"{ERROR_MARK}{error}\n" if expected else traceback.format_exc())
                with suppress(OSError):
                    log.close()
                raise
    except (SpectralGapError, OSError) as error:
        # These two are reported when the run ends.
        sys.exit(1 if snakemake.rule in ("download", "verify") else f"{ERROR_MARK}{error}")
    gc.freeze()
