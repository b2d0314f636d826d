"""Get a network's file: from the mirror, an earlier download, or its sources in order."""

import hashlib
import tempfile
import time
from pathlib import Path
from typing import Any

import pooch
import requests

from spectralgap.errors import SpectralGapError
from spectralgap.support.atomic import write_file

DOWNLOADS = Path("resources/downloads")
TIMEOUT = 8, 30  # seconds to connect, and between two pieces of the body
PAUSES = 0.0, 0.5, 1.5  # before each try of one source


class Unavailable(SpectralGapError):
    """No folder or source had the right file."""


def fetch(
    name: str, entry: dict[str, Any], mirror: str | None, downloads: Path = DOWNLOADS
) -> bytes:
    """`entry` is from the catalogue, or a user's `url` with an optional `sha256`."""
    sources = entry.get("sources") or [{"url": entry["url"], "sha256": entry.get("sha256")}]
    file = entry.get("file") or _own_file_name(name, entry["url"])
    checksums = {(source["sha256"] or "").lower() for source in sources}
    tried = []
    for folder in [Path(mirror).expanduser(), downloads] if mirror else [downloads]:
        if (folder / file).is_file():
            data = (folder / file).read_bytes()
            if checksums & {"", hashlib.sha256(data).hexdigest()}:
                return data
            tried.append(f"{folder / file} (wrong checksum)")
        elif folder != downloads:
            tried.append(f"{folder / file} (not in the mirror)")
    for source in sources:
        outcome = _download(source["url"], source["sha256"])
        if isinstance(outcome, bytes):
            downloads.mkdir(parents=True, exist_ok=True)
            write_file(downloads / file, outcome)
            return outcome
        tried.append(f"{source['url']} ({outcome})")
    listed = "".join(f"\n    {attempt}" for attempt in tried)
    raise Unavailable(f"{name}: put the file at {(downloads / file).resolve()}. Tried:{listed}")


def _own_file_name(name: str, url: str) -> str:
    """With a digest of the URL, so that a new URL is never answered by an old download."""
    return f"{name}-{hashlib.sha256(url.encode()).hexdigest()[:8]}"


def _download(url: str, sha256: str | None) -> bytes | str:
    """The file, or why it could not be had."""
    pooch.get_logger().setLevel("WARNING")
    downloader = pooch.HTTPDownloader(timeout=TIMEOUT)
    cause = ""
    for pause in PAUSES:
        time.sleep(pause)
        with tempfile.TemporaryDirectory() as folder:
            try:
                return Path(
                    pooch.retrieve(url, sha256, "file", folder, None, downloader)
                ).read_bytes()
            except requests.HTTPError as error:
                status = 500 if error.response is None else error.response.status_code
                cause = f"HTTP {status}"
                if status < 500 and status not in (408, 429):
                    break
            except requests.Timeout:
                cause = "timed out"
            except requests.ConnectionError:
                cause = "no connection"
            except requests.RequestException:
                cause = "the transfer broke off"
            except ValueError:
                cause = "wrong checksum"
    return cause
