"""A user's own function, given itself or named as FILE.py:NAME or MODULE:NAME.

Only an argument or a config ever names one. A data file never does.
"""

from __future__ import annotations

import importlib
import importlib.util
import os
import re
import sys
import sysconfig
import traceback
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, redirect_stdout
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple, NotRequired, TypedDict

from spectralgap.errors import ConvergenceError, InputError, unknown
from spectralgap.support.home import PACKAGE
from spectralgap.support.imports import files_of_module, in_library, used_files
from spectralgap.support.sources import exact_digest
from spectralgap.support.sweeps import (
    Arguments,
    Sweep,
    Variant,
    check_arguments,
    keywords_of,
    variant_name,
)

LIBRARY = PACKAGE / "__init__.py"
_REFERENCE = re.compile(r"(.+\.py|\w+(?:\.\w+)*):(\w+)")


class Reference(NamedTuple):
    place: str
    """A file, or a module."""
    name: str

    @classmethod
    def parsed(cls, text: str) -> Reference:
        if (found := _REFERENCE.fullmatch(text)) is None:
            raise InputError(f"name a function as FILE.py:NAME or MODULE:NAME, not as {text!r}")
        reference = cls(os.path.expanduser(found[1]), found[2])
        if reference.is_a_file and not os.path.isfile(reference.place):
            raise InputError(f"there is no file {reference.place}, which should hold {found[2]}")
        return reference

    @property
    def is_a_file(self) -> bool:
        return self.place.endswith(".py")

    def file(self) -> Path | None:
        """None for a module that is not found here."""
        if self.is_a_file:
            return Path(self.place)
        _search_also(Path.cwd())
        try:
            spec = importlib.util.find_spec(self.place)
        except ImportError:
            return None
        return Path(spec.origin) if spec and spec.origin and spec.has_location else None

    def files(self) -> set[Path]:
        """Its file, and the user's modules that it imports, however indirectly.

        Those are the modules beside it, in its package, in the working folder, or anywhere else on
        Python's path but among installed libraries. Of this library, the first file is listed.
        """
        if (file := self.file()) is None:
            return set()
        file = file.resolve()
        roots = {Path.cwd(), *_uninstalled_folders(), *([file.parent] if self.is_a_file else [])}
        package = None if self.is_a_file else self.place.partition(".")[0]
        depth = self.place.count(".") + (file.stem == "__init__")

        def folders(name: str) -> Iterable[Path]:
            return in_library(name) or ([file.parents[depth]] if name == package else roots)

        def is_inside_library(path: Path) -> bool:
            return PACKAGE in path.parents and path != LIBRARY

        around = files_of_module(file.parents[depth], self.place) if package else []
        return used_files([file, *around], folders, is_inside_library)

    def digest(self) -> str:
        """It changes with any edit of the user's files."""
        return exact_digest(self.files() - {LIBRARY})

    def load(self) -> Callable[..., Any]:
        with _reporting(f"{self.place} could not be loaded"):
            if self.is_a_file:
                path = Path(self.place).resolve()
                module = _run_file(path, path.read_bytes())
            else:
                _search_also(Path.cwd())
                module = importlib.import_module(self.place)
        if not callable(function := getattr(module, self.name, None)):
            known = [name for name, value in vars(module).items() if callable(value)]
            raise unknown(f"function in {self.place}:", self.name, known)
        return function


@dataclass(frozen=True)
class OwnCode:
    role: str
    """Either "strategy" or "model"."""
    family: str
    """Its name without the arguments."""
    source: Callable[..., Any] | Reference
    arguments: Arguments = field(default_factory=dict, hash=False)
    is_copied: bool = True
    """Whether each run gets a copy of a callable object, so that no state passes to the next."""
    prints_to_stderr: bool = False

    @classmethod
    def of(cls, role: str, given: Any, taken: Collection[str], name: str | None = None) -> OwnCode:
        """From a function, or text that names one. The built-in names are `taken`."""
        if isinstance(given, Variant):
            return replace(cls.of(role, given.function, taken, name), arguments=given.arguments)
        if isinstance(given, Sweep):
            if len(given) > 1:
                raise InputError(f"this takes one {role}, and the sweep has {len(given)}")
            return cls.of(role, given[0], taken, name)
        source = Reference.parsed(given) if isinstance(given, str) else given
        if not isinstance(source, Reference) and not callable(source):
            raise InputError(f"a {role} is a name or a function, not {given!r}")
        name = _name_of(source) if name is None else name
        if name.casefold() in taken:
            raise InputError(f"{name!r} is a built-in name; give your {role} another")
        return cls(role, name, source)

    @property
    def name(self) -> str:
        """What it goes by in tables, legends and seeds."""
        return variant_name(self.family, self.arguments)

    def __str__(self) -> str:
        return self.name

    def function(self) -> Callable[..., Any]:
        """For one run, with its arguments."""
        with self._printing():
            function = self.source.load() if isinstance(self.source, Reference) else self.source
        if self.is_copied:
            with _reporting(f"the {self.role} {self.name!r} could not be copied for a run"):
                function = deepcopy(function)
        check_arguments(self.arguments, keywords_of(function, self.role), self.family)
        if not self.arguments:
            return function
        return partial(function, **deepcopy(self.arguments))

    @contextmanager
    def running(self, when: str) -> Iterator[None]:
        """A block in which an error of the function is reported with the user's own line."""
        with self._printing(), _reporting(f"the {self.role} {self.name!r} failed {when}"):
            yield

    def _printing(self) -> AbstractContextManager[object]:
        return redirect_stdout(sys.stderr) if self.prints_to_stderr else nullcontext()

    def fault(self, when: str, cause: str) -> InputError:
        return InputError(f"{when}, the {self.role} {self.name!r} {cause}")


def for_one_run(code: str | OwnCode) -> str | OwnCode:
    """A single run may use the caller's own object, who can then look at what it has gathered."""
    return replace(code, is_copied=False) if isinstance(code, OwnCode) else code


def off_standard_output(code: str | OwnCode) -> str | OwnCode:
    """For a command, whose standard output holds the answer alone."""
    return replace(code, prints_to_stderr=True) if isinstance(code, OwnCode) else code


def is_own(given: Any) -> bool:
    """Whether this is a function, or names one, and is no built-in name."""
    return not isinstance(given, str) or ":" in given or given.endswith(".py")


class Described(TypedDict):
    """A user's code, as a job's params and its record have it."""

    name: str
    function: str
    arguments: Arguments
    sha256: str
    """Of its file and the modules that it imports."""
    library: NotRequired[str]
    """A digest of the numerics, if it imports them."""


def restored(role: str, setting: str | OwnCode | Described) -> str | OwnCode:
    """From a job's params."""
    if isinstance(setting, dict):
        return OwnCode(
            role, setting["name"], Reference.parsed(setting["function"]), setting["arguments"]
        )
    return setting


def each_once(given: Any, checked: Callable[..., str | OwnCode]) -> list[str | OwnCode]:
    """From one name, function or sweep, several of them, or a mapping from names to them."""
    named: list[tuple[str | None, Any]]
    if hasattr(given, "items"):
        named = [(str(name), code) for name, code in given.items()]
    else:
        is_single = isinstance(given, str) or not hasattr(given, "__iter__")
        named = [(None, code) for code in ([given] if is_single else given)]
    found = [
        checked(variant, name)
        for name, code in named
        for variant in (code if isinstance(code, Sweep) else [code])
    ]
    by_name: dict[str, str | OwnCode] = {}
    for code in found:
        if by_name.setdefault(str(code), code) != code:
            raise InputError(
                f"two functions are called {str(code)!r}; give a mapping from names to functions"
            )
    return list(by_name.values())


def _name_of(source: Any) -> str:
    if isinstance(source, Reference):
        return source.name
    if isinstance(source, partial):
        return _name_of(source.func)
    return str(getattr(source, "__name__", type(source).__name__))


def _uninstalled_folders() -> list[Path]:
    """Those of Python's path that hold no installed library, such as PYTHONPATH's."""
    folders = (Path(entry).resolve() for entry in sys.path)
    return [folder for folder in folders if not _is_installed(folder)]


def _is_installed(path: Path) -> bool:
    is_standard = path.is_relative_to(Path(sysconfig.get_path("stdlib")).resolve())
    return is_standard or not {"site-packages", "dist-packages"}.isdisjoint(path.parts)


def _search_also(folder: Path) -> None:
    """Last, so that a user's file never hides a library."""
    if str(folder) not in sys.path:
        sys.path.append(str(folder))


@cache
def _run_file(path: Path, text: bytes) -> ModuleType:
    """Once for each content. Python's own cache can miss an edit within the same second."""
    _search_also(path.parent)
    module = ModuleType(f"own_code_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # dataclasses look their module up
    exec(compile(text, str(path), "exec"), vars(module))
    return module


@contextmanager
def _reporting(what: str) -> Iterator[None]:
    try:
        yield
    except (ConvergenceError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        cause = f"{type(error).__name__}: {error}".removesuffix(": ")
        raise InputError(f"{what}: {cause}{_own_line(error)}") from error


def _own_line(error: BaseException) -> str:
    """The deepest line of the user's code: in the first file outside this package, or a module."""
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith(("<frozen", importlib.__path__[0]))
        and not Path(frame.filename).resolve().is_relative_to(PACKAGE)
    ]
    if not frames:
        return ""
    last = [
        frame
        for frame in frames
        if frame.filename == frames[0].filename
        or (os.path.isfile(frame.filename) and not _is_installed(Path(frame.filename).resolve()))
    ][-1]
    code = f": {last.line}" if last.line else ""
    return f" ({Path(last.filename).name}, line {last.lineno}{code})"
