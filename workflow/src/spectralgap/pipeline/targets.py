"""What a run was asked to build, and what is built already."""

import os
from typing import Any

from spectralgap.pipeline.results_folder import storage_object


def requested_files(workflow: Any) -> list[str]:
    """The files that the targets name, directly or as a rule's inputs.

    A module's rules may go by other names, and a host's own rule may ask for their files.
    """
    files = []
    for target in map(str, workflow.dag_settings.targets or [workflow.default_target]):
        inputs = workflow.get_rule(target).input if workflow.is_rule(target) else [target]
        files += [str(file) for file in inputs if isinstance(file, str) and not _is_function(file)]
    return files


def is_built(output: Any) -> bool:
    """Whether a rule's output exists, in the storage if it goes to one."""
    stored = storage_object(output)
    return os.path.exists(output) if stored is None else bool(stored.exists())


def _is_function(file: Any) -> bool:
    return bool(getattr(file, "_is_callable", False))
