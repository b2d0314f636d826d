"""The strategies and models that a config defines, checked without running their code."""

import ast
import hashlib
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property
from os.path import isfile, relpath
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError, about_key, unknown
from spectralgap.models import as_model
from spectralgap.pipeline.fingerprint import numerics_digest
from spectralgap.removal.strategies import as_strategy
from spectralgap.support.own_code import LIBRARY, Described, OwnCode, Reference
from spectralgap.support.plain_data import Config
from spectralgap.support.sweeps import POSITIONAL, Keywords, check_arguments, combinations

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

    @property
    def job_name(self) -> str:
        """For paths and wildcards, which cannot hold any text."""
        if not self.code.arguments:
            return self.code.family
        values = "_".join(map(str, self.code.arguments.values()))
        readable = re.sub(r"[^\w.-]", "_", values)[:30]
        digest = hashlib.sha256(self.code.name.encode()).hexdigest()[:8]
        return f"{self.code.family}@{readable}-{digest}"

    @cached_property
    def for_a_job(self) -> Described:
        """With digests, so that an edit reruns the job, and the job can refuse other code."""
        reference = Reference.parsed(self.function)
        described: Described = {
            "name": self.code.family,
            "function": self.function,
            "arguments": self.code.arguments,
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


OwnMethods = dict[str, OwnMethod]
"""By the names of their jobs."""


def in_full(entry: Any, config_files: Sequence[Path]) -> Any:
    """A file of code is sought in the working folder, and then beside the config."""
    entry = {"function": entry} if isinstance(entry, str) else entry
    if not isinstance(entry, dict) or not isinstance(entry.get("function"), str):
        return entry  # the schema refuses it
    if isinstance(entry.get("arguments"), dict):
        entry = entry | {"arguments": {k: _typed(v) for k, v in entry["arguments"].items()}}
    place, _, name = entry["function"].rpartition(":")
    if place.endswith(".py") and not isfile(place):
        for config_file in reversed(config_files):
            if isfile(beside := Path(config_file).parent / place):
                return entry | {"function": f"{relpath(beside)}:{name}"}
    return entry


def _typed(value: Any) -> Any:
    """`--config` passes nested values as text, and YAML reads 1e-3 as text."""
    if isinstance(value, list):
        return list(map(_typed, value))
    if isinstance(value, str):
        with suppress(ValueError):
            parsed = json.loads({"True": "true", "False": "false"}.get(value, value))
            return parsed if isinstance(parsed, int | float | None) else value
    return value


def own_methods(config: Config, key: str) -> dict[str, OwnMethod]:
    """Each variant of each function, by the name of its jobs."""
    found = {}
    for name, entry in config[key].items():
        with about_key(key, name):
            reference = Reference.parsed(entry["function"])
            code = (as_strategy if key == STRATEGIES else as_model)(entry["function"], name)
            assert isinstance(code, OwnCode)
            arguments = entry.get("arguments", {})
            if (file := reference.file()) is not None and file.suffix == ".py":
                tree = _parsed(file, file.read_bytes())
                _check_defines(file, tree, reference.name)
                if (keywords := _keywords(tree, reference.name, code.role)) is not None:
                    check_arguments(arguments, keywords, reference.name)
            requests = {kind: entry[kind] for kind in ("mem_mb", "runtime") if kind in entry}
            for variant in combinations(arguments):
                own = OwnMethod(replace(code, arguments=variant), entry["function"], requests)
                found[own.job_name] = own
    return found


def job_names(names: Iterable[str], own: Mapping[str, OwnMethod]) -> list[str]:
    """From names in a config, where a function's bare name stands for all of its variants."""
    found = []
    for name in names:
        variants = [job for job, each in own.items() if name in (each.code.name, each.code.family)]
        found += variants or [name]
    return list(dict.fromkeys(found))


def known_names(own: Mapping[str, OwnMethod]) -> list[str]:
    names = (name for each in own.values() for name in (each.code.family, each.code.name))
    return list(dict.fromkeys(names))


@cache
def _parsed(file: Path, text: bytes) -> ast.Module:
    try:
        return ast.parse(text)
    except SyntaxError as error:
        raise InputError(f"{file}, line {error.lineno}: {error.msg}") from None


def _check_defines(file: Path, tree: ast.Module, name: str) -> None:
    nodes = list(ast.walk(tree))
    functions = [n.name for n in nodes if isinstance(n, ast.FunctionDef | ast.ClassDef)]
    imported = {n.asname or n.name for n in nodes if isinstance(n, ast.alias)}
    others = {n.id for n in nodes if isinstance(n, ast.Name)}
    may_make_names = "*" in imported or "globals" in others or "__getattr__" in functions
    if name not in {*functions, *imported, *others} and not may_make_names:
        raise unknown(f"function in {file}:", name, functions)


def _keywords(tree: ast.Module, name: str, role: str) -> Keywords | None:
    """None unless it is a plain function. Any other has its arguments checked by its first job."""
    definitions = [n for n in tree.body if isinstance(n, ast.FunctionDef) and n.name == name]
    is_assigned = any(
        isinstance(n, ast.Name) and n.id == name and isinstance(n.ctx, ast.Store)
        for n in ast.walk(tree)
    )
    if len(definitions) != 1 or definitions[0].decorator_list or is_assigned:
        return None
    signature = definitions[0].args
    positional = [parameter.arg for parameter in (*signature.posonlyargs, *signature.args)]
    without_default = positional[: len(positional) - len(signature.defaults)]
    defaults = dict(zip((p.arg for p in signature.kwonlyargs), signature.kw_defaults, strict=True))
    return Keywords(
        known=[*positional[POSITIONAL[role] :], *defaults],
        required=[*without_default[POSITIONAL[role] :], *(k for k in defaults if not defaults[k])],
        takes_any=signature.kwarg is not None,
    )
