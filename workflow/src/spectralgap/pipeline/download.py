"""Get a network's file: from the mirror, an earlier download, or its sources in order."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from spectralgap.errors import InputError, SpectralGapError
from spectralgap.io import options
from spectralgap.pipeline.transfer import WEB_PAGE, Failed, download
from spectralgap.pipeline.urls import kept_name, shown
from spectralgap.support.atomic import write_file
from spectralgap.support.plain_data import Config

DOWNLOADS = Path("resources/downloads")


class Unavailable(SpectralGapError):
    """No folder or source had the right file."""


class Source(NamedTuple):
    url: str
    sha256: str | None


def fetch(name: str, entry: Config, mirror: str | None, downloads: Path = DOWNLOADS) -> bytes:
    """`entry` is from the catalogue, or a user's `url` with an optional `sha256`."""
    sources = [Source(each["url"], each.get("sha256")) for each in entry.get("sources") or [entry]]
    file = entry.get("file") or kept_name(name, entry["url"])
    checksums = {(source.sha256 or "").lower() for source in sources}
    tried = []
    for folder in [Path(mirror).expanduser(), downloads] if mirror else [downloads]:
        if not (path := folder / file).is_file():
            if folder != downloads:
                tried.append(f"{path} (not in the mirror)")
        elif not 0 < path.stat().st_size <= options.MOST_BYTES:
            tried.append(f"{path} (empty, or larger than {options.MOST_BYTES // 2**20} MiB)")
        elif WEB_PAGE.match(data := path.read_bytes()):
            tried.append(f"{path} (a web page)")
        elif checksums & {"", hashlib.sha256(data).hexdigest()}:
            return data
        else:
            tried.append(f"{path} (wrong checksum)")
    for source in sources:
        try:
            data = download(source.url, source.sha256)
        except Failed as cause:
            tried.append(f"{shown(source.url)} ({cause})")
            continue
        if source.sha256:  # else `on_trial` keeps it, once it has proved to be a network
            _keep(downloads / file, data)
        return data
    listed = "".join(f"\n    {attempt}" for attempt in tried)
    raise Unavailable(f"{name}: put the file at {(downloads / file).resolve()}. Tried:{listed}")


def checksum_advice(name: str, data: bytes) -> str:
    return (
        f"note: {name} has no checksum, so a changed or cut file could pass unnoticed. If this "
        f"one is right, add `sha256: {hashlib.sha256(data).hexdigest()}` to its entry."
    )


@contextmanager
def on_trial(
    path: str, url: str | None = None, kept_as: str = "", downloads: Path = DOWNLOADS
) -> Iterator[None]:
    """Around the reading of a download. With no checksum, only that tells if it is right."""
    try:
        yield
    except InputError as error:
        if url is None:
            raise
        Path(path).unlink()
        raise InputError(f"{error}. It came from {url}, and is not kept") from None
    if url is not None:
        _keep(downloads / kept_as, Path(path).read_bytes())


def _keep(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_file(path, data)
