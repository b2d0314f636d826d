"""A file's bytes, out of any gz, bz2, xz or zip wrapping, within the size limit."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.links import pick_part

_STREAMS: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZh91AY": bz2, b"\xfd7zXZ": lzma}
_WRAPPER_SUFFIXES = ".gz", ".bz2", ".xz", ".zip"
_DOCUMENTS = "readme", "license", "licence", "citation", "meta."
_MOST_LAYERS = 3
_DAMAGE = OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, NotImplementedError


@dataclass(frozen=True)
class Content:
    data: bytes
    suffix: str
    part: str | None
    """What is left of the `part` option, once an archive has used its share."""


def unpack(path: Path, part: str | None) -> Content:
    try:
        with path.open("rb") as file:
            _check_size(path.stat().st_size)
            data = _read_bounded(file)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    name = path.name.lower()
    for _ in range(_MOST_LAYERS + 1):
        if name.endswith(_WRAPPER_SUFFIXES):
            name = name.rpartition(".")[0]
        module = next((m for magic, m in _STREAMS.items() if data.startswith(magic)), None)
        try:
            if module is not None:
                data = _read_bounded(module.open(io.BytesIO(data)))
            elif data.startswith(b"PK\x03\x04") and not _is_workbook(data):
                name, data, part = _member(zipfile.ZipFile(io.BytesIO(data)), part)
            else:
                return Content(data, PurePosixPath(name).suffix, part)
        except _DAMAGE as error:
            raise InputError(f"the archive is damaged or cut off ({error})") from None
    raise InputError(f"it is packed more than {_MOST_LAYERS} times over")


def _is_workbook(data: bytes) -> bool:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if not {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
        return False
    _check_size(sum(entry.file_size for entry in archive.infolist()))
    return True


def _member(archive: zipfile.ZipFile, part: str | None) -> tuple[str, bytes, str | None]:
    entries = {
        entry.filename: entry
        for entry in archive.infolist()
        if not entry.is_dir() and not PurePosixPath(entry.filename).name.startswith(".")
    }
    likely = {
        name: entry
        for name, entry in entries.items()
        if not PurePosixPath(name).name.lower().startswith(_DOCUMENTS)
    }
    # A network often comes with a description under its own name.
    if len(not_text := [name for name in likely if not name.lower().endswith(".txt")]) == 1 and (
        not_text[0].lower().endswith((".gml", ".graphml", ".gexf", ".net", ".mtx", ".mat"))
    ):
        likely = {not_text[0]: entries[not_text[0]]}
    outer, _, inner = (part or "").partition(":")
    if len(likely) == 1 and outer not in entries:
        entry = pick_part(likely, None, "file")
    else:
        entry, part = pick_part(entries if part else likely, outer or None, "file"), inner or None
    if entry.flag_bits & 1:
        raise InputError("the archive is encrypted; unpack it first")
    _check_size(entry.file_size)
    return entry.filename.lower(), _read_bounded(archive.open(entry)), part


def _read_bounded(stream: Any) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(2**22):
        _check_size(size := size + len(chunk))
        chunks.append(chunk)
    return b"".join(chunks)


def _check_size(size: int) -> None:
    if size > options.MOST_BYTES:
        raise InputError(f"it unpacks to more than the limit of {options.MOST_BYTES // 2**20} MiB")
