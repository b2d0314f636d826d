"""Get a network's file: from the mirror, an earlier download, or its sources in order."""

import gzip
import hashlib
import re
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from email.utils import parsedate_to_datetime
from pathlib import Path
from typing import Any

import requests
import urllib3

from spectralgap.errors import InputError, SpectralGapError
from spectralgap.support.atomic import write_file

DOWNLOADS = Path("resources/downloads")
TIMEOUT = 8, 30  # seconds to connect, and between two pieces of the body
PAUSES = 0.0, 0.5, 1.5  # before each try of one source
LONGEST_WAIT = 60  # seconds that a server may ask for

_ENCODINGS: dict[str, Callable[[bytes], bytes]] = {
    "gzip": gzip.decompress,
    "x-gzip": gzip.decompress,
    "deflate": zlib.decompress,
}
_WEB_PAGE = re.compile(
    rb"(?is)(\xef\xbb\xbf)?(\s|<\?xml.*?>|<!--.*?-->)*+<(!doctype\s+html|html|head|body)"
)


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
            if _WEB_PAGE.match(data):
                tried.append(f"{folder / file} (a web page)")
            elif checksums & {"", hashlib.sha256(data).hexdigest()}:
                return data
            else:
                tried.append(f"{folder / file} (wrong checksum)")
        elif folder != downloads:
            tried.append(f"{folder / file} (not in the mirror)")
    for source in sources:
        outcome = _download(source["url"], source["sha256"])
        if isinstance(outcome, bytes):
            if source["sha256"]:  # else `on_trial` keeps it, once it has proved to be a network
                _keep(downloads / file, outcome)
            return outcome
        tried.append(f"{source['url']} ({outcome})")
    listed = "".join(f"\n    {attempt}" for attempt in tried)
    raise Unavailable(f"{name}: put the file at {(downloads / file).resolve()}. Tried:{listed}")


@contextmanager
def on_trial(path: str, name: str, url: str | None, downloads: Path = DOWNLOADS) -> Iterator[None]:
    """Around the reading of a download. With no checksum, only that tells if it is right."""
    try:
        yield
    except InputError as error:
        if url is None:
            raise
        Path(path).unlink()
        raise InputError(f"{error}. It came from {url}, and is not kept") from None
    if url is not None:
        _keep(downloads / _own_file_name(name, url), Path(path).read_bytes())


def _keep(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_file(path, data)


def _own_file_name(name: str, url: str) -> str:
    """A name with a digest of the URL, so that an old download never answers a new URL."""
    return f"{name}-{hashlib.sha256(url.encode()).hexdigest()[:8]}"


def _download(url: str, sha256: str | None) -> bytes | str:
    """The file, or why it could not be had."""
    cause, asked = "", 0.0
    for pause in PAUSES:
        time.sleep(max(pause, asked))
        asked = 0.0
        try:
            versions = _get(url)
        except requests.HTTPError as error:
            status = 500 if error.response is None else error.response.status_code
            cause, asked = f"HTTP {status}", _retry_after(error.response)
            if asked > LONGEST_WAIT:
                return f"{cause}, and the server asks to wait {asked:.0f} s"
            if status < 500 and status not in (408, 429):
                break
        except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
            if reason := re.search(r"certificate verify failed: ([^(]*)", str(error)):
                return f"its certificate is not trusted: {reason[1].strip()}"
            cause = _transfer_fault(error)
        else:
            if _WEB_PAGE.match(versions[0]):
                return "it gave a web page, such as a login, and not the file"
            for data in versions:
                if not sha256 or hashlib.sha256(data).hexdigest() == sha256.lower():
                    return data
            cause = "wrong checksum"
    return cause


def _get(url: str) -> list[bytes]:
    """The body with its `Content-Encoding` undone, and as it was sent.

    Either may be the file: servers label a stored .gz just as they do what they pack on the way.
    """
    plain = {"Accept-Encoding": "identity"}
    with requests.get(url, headers=plain, timeout=TIMEOUT, stream=True) as response:
        response.raise_for_status()
        sent = response.raw.read(decode_content=False)
    unpack = _ENCODINGS.get(response.headers.get("Content-Encoding", "").strip().lower())
    with suppress(OSError, EOFError, zlib.error):
        if unpack is not None:
            return [unpack(sent), sent]
    return [sent]


def _retry_after(response: Any) -> float:
    """The header holds seconds or a date (RFC 9110)."""
    if response is None or response.status_code not in (429, 503):
        return 0.0
    value = response.headers.get("Retry-After", "").strip()
    with suppress(ValueError, OverflowError):
        return (
            float(value)
            if value.isdecimal()
            else parsedate_to_datetime(value).timestamp() - time.time()
        )
    return 0.0


def _transfer_fault(error: Exception) -> str:
    """requests calls several different things a ConnectionError."""
    if isinstance(error, urllib3.exceptions.ReadTimeoutError):
        return "the transfer stalled"
    if isinstance(error, requests.exceptions.SSLError):
        return "TLS failed"
    if isinstance(error, requests.exceptions.InvalidHeader):
        return "the server's reply has an invalid header"
    if isinstance(error, requests.Timeout):
        return "timed out"
    if isinstance(error, requests.exceptions.ProxyError):
        return "the proxy failed"
    if isinstance(error, requests.TooManyRedirects):
        return "too many redirects"
    if isinstance(error, requests.ConnectionError):
        causes = {
            "NameResolutionError": "its host name is unknown; is there a network?",
            "Connection aborted": "the server hung up",
        }
        return next(
            (words for sign, words in causes.items() if sign in str(error)), "no connection"
        )
    return "it is no valid URL" if isinstance(error, ValueError) else "the transfer broke off"
