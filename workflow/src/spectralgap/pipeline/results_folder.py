"""The results folder as Snakemake maps it: below a module's prefix, or into a storage.

With a storage, `local` holds only working copies, which Snakemake deletes after use.
"""

from pathlib import Path
from typing import Any

from spectralgap.errors import SpectralGapError
from spectralgap.pipeline.plan import Plan


class ResultsFolder:
    def __init__(self, plan: Plan, modifier: Any) -> None:
        """`modifier` is Snakemake's, for the workflow or the module that is being read."""
        self._plan, self._modifier = plan, modifier
        self.local = Path(self._output("run.json")).parent

    def _output(self, name: str) -> Any:
        return self._modifier.modify_path(self._plan.path(name), "output")

    def store(self, name: str) -> None:
        """Send a file that is no rule's output to the storage, if there is one."""
        if (stored := storage_object(self._output(name))) is not None:
            try:
                stored.store_object()
            except Exception as error:  # each storage plugin has its own kinds
                raise SpectralGapError(f"cannot store {name}: {error}") from None

    def text(self, name: str) -> str:
        """Empty if there is no such file."""
        path, stored = self.local / name, storage_object(self._output(name))
        if not path.is_file() and stored is not None and stored.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            stored.retrieve_object()
        return path.read_text(encoding="utf-8") if path.is_file() else ""


def storage_object(file: Any) -> Any:
    return getattr(file, "flags", {}).get("storage_object")


def shown(file: Any) -> str:
    """Where a user finds one of a rule's files."""
    stored = storage_object(file)
    return str(file if stored is None else stored.print_query)
