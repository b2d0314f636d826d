"""A file's bytes, out of any gz, bz2, xz, zip or tar wrapping, within the size limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.listing import pick_name

_STREAMS: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZh[1-9]1AY": bz2, b"\xfd7zXZ": lzma}
_WRAPPER_SUFFIXES = ".gz", ".bz2", ".xz", ".zip"
_DOCUMENTS = "readme", "license", "licence", "citation", "meta."
_NETWORK_SUFFIXES = ".gml", ".graphml", ".gexf", ".net", ".mtx", ".mat"
_PYPSA_FILE = re.compile(r"\w+(-(p_set|p\d*|efficiency\d*|rate\d+))?\.csv")
_MOST_LAYERS = 3
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    NotImplementedError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    tarfile.TarError,
)

Files = dict[str, Callable[[], bytes]]


@dataclass(frozen=True)
class Content:
    data: bytes
    suffix: str
    part: str | None
    """What is left of the `part` option, once an archive has used its share."""
    member: str = ""
    """The file's name within an archive."""
    node_table: bytes = b""
    """The nodes.csv that came with an edges.csv."""
    folder: Files | None = None
    """In place of `data`, the files of a PyPSA network."""


def unpack(path: Path, part: str | None) -> Content:
    if path.is_dir():
        files: Files = {file.name: partial(_read_file, file) for file in path.glob("*.csv")}
        if (folder := _pypsa_folder(files)) is None:
            raise InputError("it is a folder, and not PyPSA's with a buses.csv; name a file in it")
        return Content(b"", "", part, folder=folder)
    name, content = path.name.lower(), Content(_read_file(path), "", part)
    for _ in range(_MOST_LAYERS + 1):
        if name.endswith(_WRAPPER_SUFFIXES):
            name = name.rpartition(".")[0]
        data = content.data
        module = next((m for magic, m in _STREAMS.items() if re.match(magic, data)), None)
        try:
            if module is not None:
                content = replace(content, data=read_bounded(module.open(io.BytesIO(data))))
            elif data[257:262] == b"ustar" and b"\0" in data[:257]:
                name, content = _member(_tar_files(data), content.part)
            elif data.startswith(b"PK\x03\x04"):
                archive = zipfile.ZipFile(io.BytesIO(data))
                if suffix := _document_suffix(archive):
                    return replace(content, suffix=suffix)
                name, content = _member(_zip_files(archive), content.part)
            else:
                return replace(content, suffix=PurePosixPath(name).suffix)
        except InputError:
            raise
        except _DAMAGE as error:
            raise InputError(f"the archive is damaged or cut off ({error})") from None
    raise InputError(f"it is packed more than {_MOST_LAYERS} times over")


def _read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            check_size(path.stat().st_size)
            return read_bounded(file)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None


def _pypsa_folder(files: Files) -> Files | None:
    buses = [name for name in files if PurePosixPath(name).name == "buses.csv"]
    if len(buses) != 1:
        return None
    place = buses[0].removesuffix("buses.csv")
    return {
        name.removeprefix(place): read for name, read in files.items() if name.startswith(place)
    }


def _document_suffix(archive: zipfile.ZipFile) -> str | None:
    """The suffix of a zip that is one document: a workbook, or NumPy's arrays."""
    names = archive.namelist()
    if {"[Content_Types].xml", "mimetype"} & set(names):
        suffix = ".xlsx"
    elif names and all(name.endswith(".npy") for name in names):
        suffix = ".npz"
    else:
        return None
    check_size(sum(entry.file_size for entry in archive.infolist()))
    return suffix


def _zip_files(archive: zipfile.ZipFile) -> Files:
    def read(entry: zipfile.ZipInfo) -> bytes:
        if entry.flag_bits & 1:
            raise InputError("the archive is encrypted; unpack it first")
        check_size(entry.file_size)
        return read_bounded(archive.open(entry))

    return {e.filename: partial(read, e) for e in archive.infolist() if not e.is_dir()}


def _tar_files(data: bytes) -> Files:
    archive = tarfile.TarFile(fileobj=io.BytesIO(data))

    def read(entry: tarfile.TarInfo) -> bytes:
        check_size(entry.size)
        return read_bounded(archive.extractfile(entry))

    return {
        entry.name.removeprefix("./"): partial(read, entry) for entry in archive if entry.isreg()
    }


def _likely(files: Files) -> list[str]:
    """The files that may hold the network, by the habits of the collections."""
    paths = {name: PurePosixPath(name.lower()) for name in files}
    likely = [name for name, path in paths.items() if not path.name.startswith(_DOCUMENTS)]
    beside_nodes = any(path.stem == "nodes" for path in paths.values())
    not_text = [name for name in likely if paths[name].suffix != ".txt"]
    habits = (
        [name for name in likely if paths[name].name.startswith("out.")],  # KONECT
        [name for name in likely if paths[name].stem in ("edges", "links") and beside_nodes],
        [name for name in likely if paths[name].name == f"{paths[name].parent.name}.mtx"],
        # A network often comes with a description under its own name.
        not_text if all(paths[name].suffix in _NETWORK_SUFFIXES for name in not_text) else [],
    )
    return next((names for names in habits if len(names) == 1), likely)


def _member(files: Files, part: str | None) -> tuple[str, Content]:
    files = {n: read for n, read in files.items() if not PurePosixPath(n).name.startswith(".")}
    if part is None and len(files) > 1 and (folder := _pypsa_folder(files)) is not None:
        # Read here, where damage to the archive is caught; other time series are left alone.
        used = {name: read() for name, read in folder.items() if _PYPSA_FILE.fullmatch(name)}
        return "", Content(b"", "", None, folder={n: partial(bytes, d) for n, d in used.items()})
    likely, (outer, _, inner) = _likely(files), (part or "").partition(":")
    short = {PurePosixPath(name).name: name for name in files}
    if len(likely) == 1 and outer not in files and outer not in short:
        name = likely[0]
    else:
        if outer not in files and len(short) == len(files):
            outer = short.get(outer, outer)
        name, part = pick_name(files if part else likely, outer or None, "file"), inner or None
    data, nodes = files[name](), b""
    beside = name.removesuffix("edges.csv") + "nodes.csv"
    if data.startswith(b"# source, target") and beside in files:  # Netzschleuder
        nodes = files[beside]()
    return name.lower(), Content(
        data, "", part, name, nodes if nodes.startswith(b"# index") else b""
    )


def read_bounded(stream: Any) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(2**22):
        check_size(size := size + len(chunk))
        chunks.append(chunk)
    return b"".join(chunks)


def check_size(size: int) -> None:
    if size > options.MOST_BYTES:
        raise InputError(f"it unpacks to more than the limit of {options.MOST_BYTES // 2**20} MiB")
