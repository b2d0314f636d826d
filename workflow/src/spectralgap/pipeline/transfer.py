"""Fetch one URL over HTTP (RFC 9110). No cause that is given here repeats the URL."""

import gzip
import hashlib
import io
import re
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC
from email.utils import parsedate_to_datetime
from functools import partial
from http.client import CONTINUE, HTTPException, HTTPResponse
from typing import Any

import requests
import urllib3

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.unpacking import check_size, read_bounded

TIMEOUT = 8, 30  # seconds to connect, and between two pieces of the body
PAUSES = 0.0, 0.5, 1.5  # before each try of one source
LONGEST_WAIT = 60  # seconds that a server may ask for
_MOST_INTERIM_REPLIES = 100

WEB_PAGE = re.compile(
    rb"(?is)(\xef\xbb\xbf)?(\s|<\?xml.*?>|<!--.*?-->)*+<(!doctype\s+html|html|head|body)"
)

# The rest of IANA's register. Any other word is a server's slip, such as "utf-8", and is no coding.
_OTHER_CODINGS = "aes128gcm br compress dcb dcz exi pack200-gzip x-compress zstd".split()  # noqa: SIM905
_BAD_BUNDLE = "the CA bundle is missing or unreadable; see REQUESTS_CA_BUNDLE and CURL_CA_BUNDLE"


class Failed(Exception):
    """Why a source gave no file. `wait` is the least pause before a new try, if one may help."""

    def __init__(self, cause: str, wait: float | None = None) -> None:
        super().__init__(cause)
        self.wait = wait


def download(url: str, sha256: str | None) -> bytes:
    """The whole file, or `Failed`."""
    failure = Failed("", 0.0)
    for pause in PAUSES:
        if failure.wait is None:
            break
        time.sleep(max(pause, failure.wait))
        try:
            return _file_in(*_get(url, has_checksum=bool(sha256)), (sha256 or "").lower())
        except Failed as error:
            failure = error
        except InputError:
            failure = Failed(f"it is larger than the limit of {options.MOST_BYTES // 2**20} MiB")
    raise failure


class _FinalResponse(HTTPResponse):
    """Passes over every interim reply, such as 103 Early Hints. `http.client` knows only 100."""

    _interim_replies = 0

    def _read_status(self) -> tuple[str, int, str]:
        version, status, reason = super()._read_status()  # type: ignore[misc]
        if not 100 <= status < 200:
            return version, status, reason
        self._interim_replies += 1
        if self._interim_replies > _MOST_INTERIM_REPLIES:
            raise HTTPException("too many interim replies")
        return version, CONTINUE, reason


class _Adapter(requests.adapters.HTTPAdapter):
    def get_connection_with_tls_context(self, *arguments: Any, **options: Any) -> Any:
        pool: Any = super().get_connection_with_tls_context(*arguments, **options)
        usual = type(pool).ConnectionCls
        pool.ConnectionCls = type(usual.__name__, (usual,), {"response_class": _FinalResponse})
        return pool


def _get(url: str, has_checksum: bool) -> tuple[bytes, str]:
    """The body as it was sent, and its `Content-Encoding`."""
    redirects = []

    def skip_body(response: Any, **_: Any) -> None:
        if response.is_redirect:  # requests would read it, however long
            redirects.append(response.close())

    plain, hooks = {"Accept-Encoding": "identity"}, {"response": skip_body}
    session = requests.Session()
    for scheme in "http://", "https://":
        session.mount(scheme, _Adapter())
    try:
        with (
            session,
            session.get(url, headers=plain, timeout=TIMEOUT, stream=True, hooks=hooks) as reply,
        ):
            _check_status(reply, has_checksum)
            check_size(reply.raw.length_remaining or 0)
            return read_bounded(reply.raw), reply.headers.get("Content-Encoding", "")
    except InputError:
        raise
    except (OSError, ValueError, urllib3.exceptions.HTTPError) as error:
        raise _failure(error, bool(redirects)) from None


def _check_status(reply: Any, has_checksum: bool) -> None:
    status = reply.status_code
    if status == 203 and not has_checksum:
        raise Failed("HTTP 203: a proxy may have changed the file, and there is no sha256 to tell")
    if status in (200, 203):
        if reply.headers.get("Transfer-Encoding", "chunked").strip().lower() != "chunked":
            raise Failed("its transfer coding is not plain chunks")
        return
    wait = _retry_after(reply.headers.get("Retry-After", "")) if status in (429, 503) else 0.0
    if wait > LONGEST_WAIT:
        raise Failed(f"HTTP {status}, and the server asks to wait {wait:.0f} s")
    meaning = {2: ", which is not the whole file", 3: ", a redirect that leads nowhere"}
    passing = status >= 500 or status in (408, 429)
    raise Failed(f"HTTP {status}{meaning.get(status // 100, '')}", wait if passing else None)


def _retry_after(value: str) -> float:
    """The header holds seconds or a date. All three forms of a date are in GMT, said or not."""
    with suppress(ValueError, OverflowError):
        if value.strip().isdecimal():
            return float(value)
        date = parsedate_to_datetime(value)
        return date.replace(tzinfo=date.tzinfo or UTC).timestamp() - time.time()
    return 0.0


def _file_in(sent: bytes, codings: str, sha256: str) -> bytes:
    """Servers label a stored .gz just as they do what they pack on the way, so either may be it."""
    if hashlib.sha256(sent).hexdigest() == sha256:
        return sent
    data = sent
    for coding in reversed(codings.lower().replace(",", " ").split()):
        if coding in _OTHER_CODINGS:
            raise Failed(f"it came in the coding {coding}, which was not asked for")
        try:
            data = _DECODERS.get(coding, bytes)(data)
        except (OSError, EOFError, zlib.error):
            raise Failed(f"its {coding} coding is damaged or cut off", 0.0) from None
    if not data:
        raise Failed("the server sent an empty file")
    if WEB_PAGE.match(data):
        raise Failed("it gave a web page, such as a login, and not the file")
    if sha256 and hashlib.sha256(data).hexdigest() != sha256:
        raise Failed("wrong checksum", 0.0)
    return data


def _inflated(data: bytes) -> bytes:
    """`deflate` means zlib's format, but some servers leave out its header."""
    has_header = data[:1] and data[0] & 15 == 8 and int.from_bytes(data[:2]) % 31 == 0
    stream = zlib.decompressobj(zlib.MAX_WBITS if has_header else -zlib.MAX_WBITS)
    plain = stream.decompress(data, options.MOST_BYTES + 1)
    check_size(len(plain))
    if not stream.eof:
        raise EOFError
    return plain


def _gunzipped(data: bytes) -> bytes:
    return read_bounded(gzip.open(io.BytesIO(data)))


_DECODERS: dict[str, Callable[[bytes], bytes]] = {
    "gzip": _gunzipped,
    "x-gzip": _gunzipped,
    "deflate": _inflated,
}


def _failure(error: Exception, redirected: bool) -> Failed:
    """requests calls several different things a ConnectionError."""
    text, errors, passing = str(error), requests.exceptions, partial(Failed, wait=0.0)
    if reason := re.search(r"certificate verify failed: ([^(]*)", text):
        return Failed(f"its certificate is not trusted: {reason[1].strip()}")
    if re.search("CA certificate bundle|no certificate or crl|PEM lib", text):
        return Failed(_BAD_BUNDLE)
    for kind, cause in (
        (urllib3.exceptions.ReadTimeoutError, "the transfer stalled"),
        (errors.SSLError, "TLS failed"),
        (errors.InvalidHeader, "the server's reply has an invalid header"),
        (errors.Timeout, "timed out"),
        (errors.ProxyError, "the proxy failed"),
        (errors.TooManyRedirects, "too many redirects"),
    ):
        if isinstance(error, kind):
            return passing(cause)
    if isinstance(error, ValueError):
        return Failed("it redirects to an invalid Location" if redirected else "it is no valid URL")
    if not isinstance(error, errors.ConnectionError):
        return passing("the transfer broke off")
    if "NameResolutionError" in text:
        return passing("its host name is unknown; is there a network?")
    return passing("the server hung up" if "Connection aborted" in text else "no connection")
