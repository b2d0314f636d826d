"""The strategies and models that a config defines, checked without running their code."""

import ast
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from os.path import isfile, relpath
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError, about_key, unknown
from spectralgap.models import as_model
from spectralgap.pipeline.fingerprint import numerics_digest
from spectralgap.removal.strategies import as_strategy
from spectralgap.support.own_code import LIBRARY, OwnCode, Reference
from spectralgap.support.plain_data import Config

STRATEGIES = "strategies"
MODELS = "models"
"""Their keys in the config."""


@dataclass(frozen=True)
class OwnMethod:
    code: OwnCode
    function: str
    """As the config names it."""
    requests: dict[str, int]
    """The `mem_mb` and `runtime` that the user asks for each of its jobs."""

    @cached_property
    def for_a_job(self) -> Config:
        """With digests, so that an edit reruns the job, and the job can refuse other code."""
        reference = Reference.parsed(self.function)
        described = {
            "name": self.code.name,
            "function": self.function,
            "sha256": reference.digest(),
        }
        if LIBRARY in reference.files():
            described["library"] = numerics_digest()
        return described

    def checksums(self) -> dict[str, str | None]:
        """Of its own file, which only the jobs' environment may have, and of those it imports."""
        reference = Reference.parsed(self.function)
        file = reference.file()
        if file is None:
            return {self.function: None}
        imported = sorted(reference.files() - {file.resolve(), LIBRARY})
        files = {self.function: file} | {relpath(path): path for path in imported}
        return {name: hashlib.sha256(path.read_bytes()).hexdigest() for name, path in files.items()}


def in_full(entry: Any, config_files: Sequence[Path]) -> Any:
    """A file of code is sought in the working folder, and then beside the config."""
    entry = {"function": entry} if isinstance(entry, str) else entry
    if not isinstance(entry, dict) or not isinstance(entry.get("function"), str):
        return entry  # the schema refuses it
    place, _, name = entry["function"].rpartition(":")
    if place.endswith(".py") and not isfile(place):
        for config_file in reversed(config_files):
            if isfile(beside := Path(config_file).parent / place):
                return entry | {"function": f"{relpath(beside)}:{name}"}
    return entry


def own_methods(config: Config, key: str) -> dict[str, OwnMethod]:
    found = {}
    for name, entry in config[key].items():
        with about_key(key, name):
            reference = Reference.parsed(entry["function"])
            code = (as_strategy if key == STRATEGIES else as_model)(entry["function"], name)
            assert isinstance(code, OwnCode)
            if (file := reference.file()) is not None and file.suffix == ".py":
                _check_defines(file, file.read_bytes(), reference.name)
        requests = {kind: amount for kind, amount in entry.items() if kind != "function"}
        found[name] = OwnMethod(code, entry["function"], requests)
    return found


@cache
def _check_defines(file: Path, text: bytes, name: str) -> None:
    try:
        nodes = list(ast.walk(ast.parse(text)))
    except SyntaxError as error:
        raise InputError(f"{file}, line {error.lineno}: {error.msg}") from None
    functions = [n.name for n in nodes if isinstance(n, ast.FunctionDef | ast.ClassDef)]
    imported = {n.asname or n.name for n in nodes if isinstance(n, ast.alias)}
    others = {n.id for n in nodes if isinstance(n, ast.Name)}
    may_make_names = "*" in imported or "globals" in others or "__getattr__" in functions
    if name not in {*functions, *imported, *others} and not may_make_names:
        raise unknown(f"function in {file}:", name, functions)
