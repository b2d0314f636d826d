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
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from spectralgap.errors import ConvergenceError, InputError, unknown
from spectralgap.support.home import PACKAGE
from spectralgap.support.imports import files_of_module, in_library, used_files
from spectralgap.support.sources import exact_digest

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
    name: str
    """What it goes by in tables, legends and seeds."""
    source: Callable[..., Any] | Reference

    @classmethod
    def of(cls, role: str, given: Any, taken: Collection[str], name: str | None = None) -> OwnCode:
        """From a function, or text that names one. The built-in names are `taken`."""
        source = Reference.parsed(given) if isinstance(given, str) else given
        if not isinstance(source, Reference) and not callable(source):
            raise InputError(f"a {role} is a name or a function, not {given!r}")
        name = _name_of(source) if name is None else name
        if name.casefold() in taken:
            raise InputError(f"{name!r} is a built-in name; give your {role} another")
        return cls(role, name, source)

    def __str__(self) -> str:
        return self.name

    def function(self) -> Callable[..., Any]:
        return self.source.load() if isinstance(self.source, Reference) else self.source

    def running(self, when: str) -> Any:
        """A block in which an error of the function is reported with the user's own line."""
        return _reporting(f"the {self.role} {self.name!r} failed {when}")

    def fault(self, when: str, cause: str) -> InputError:
        return InputError(f"{when}, the {self.role} {self.name!r} {cause}")


def is_own(given: Any) -> bool:
    """Whether this is a function, or names one, and is no built-in name."""
    return not isinstance(given, str) or ":" in given or given.endswith(".py")


def restored(role: str, setting: str | OwnCode | dict[str, Any]) -> str | OwnCode:
    """From a job's settings, where the user's own code is a dict of its name and its function."""
    if isinstance(setting, dict):
        return OwnCode(role, setting["name"], Reference.parsed(setting["function"]))
    return setting


def each_once(given: Any, checked: Callable[..., str | OwnCode]) -> list[str | OwnCode]:
    """From one name or function, several of them, or a mapping from names to functions."""
    if hasattr(given, "items"):
        found = [checked(code, str(name)) for name, code in given.items()]
    else:
        is_single = isinstance(given, str) or not hasattr(given, "__iter__")
        found = [checked(code) for code in ([given] if is_single else given)]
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
    standard = Path(sysconfig.get_path("stdlib")).resolve()
    folders = (Path(entry).resolve() for entry in sys.path)
    return [
        folder
        for folder in folders
        if {"site-packages", "dist-packages"}.isdisjoint(folder.parts)
        and not folder.is_relative_to(standard)
    ]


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
    """The deepest line of the user's file, which is the first outside this package."""
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith(("<frozen", importlib.__path__[0]))
        and not Path(frame.filename).resolve().is_relative_to(PACKAGE)
    ]
    if not frames:
        return ""
    last = [frame for frame in frames if frame.filename == frames[0].filename][-1]
    code = f": {last.line}" if last.line else ""
    return f" ({Path(last.filename).name}, line {last.lineno}{code})"
