"""Fetch one URL over HTTP. No cause that is given here repeats the URL, which may hold a secret."""

import gzip
import hashlib
import io
import re
import zlib

import requests
import urllib3

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.unpacking import read_bounded

TIMEOUT = 8, 30  # seconds to connect, and between two pieces of the body
RETRY = urllib3.Retry(
    total=2,
    backoff_factor=0.5,
    status_forcelist=(408, 429, 500, 502, 503, 504),
    raise_on_status=False,
    retry_after_max=60,
)

WEB_PAGE = re.compile(
    rb"(?is)(\xef\xbb\xbf)?(\s|<\?xml.*?>|<!--.*?-->)*+<(!doctype\s+html|html|head|body)"
)

# The first that fits an error is its cause.
_CAUSES: dict[type[Exception] | tuple[type[Exception], ...], str] = {
    InputError: "it is larger than the limit of {mebibytes} MiB",
    requests.exceptions.SSLError: "TLS failed, or its certificate is not trusted",
    requests.exceptions.ProxyError: "the proxy failed",
    requests.ConnectionError: "no connection, or no reply in time",
    requests.TooManyRedirects: "too many redirects",
    urllib3.exceptions.TimeoutError: "the transfer stalled",
    urllib3.exceptions.ProtocolError: "the transfer broke off",
    (gzip.BadGzipFile, EOFError, zlib.error): "its gzip coding is damaged or cut off",
    ValueError: "it is no valid URL, or the server's reply has an invalid header",
    (OSError, urllib3.exceptions.HTTPError): "the transfer failed; see any REQUESTS_CA_BUNDLE",
}


class Failed(Exception):
    """Why a source gave no file."""


def download(url: str, sha256: str | None) -> bytes:
    """The whole file, or `Failed`."""
    sha256 = (sha256 or "").lower()
    try:
        data, coding = _get(url)
        # Servers label a stored .gz just as they do what they pack on the way.
        if coding in ("gzip", "x-gzip") and hashlib.sha256(data).hexdigest() != sha256:
            with gzip.open(io.BytesIO(data)) as unpacked:
                data = read_bounded(unpacked)
    except Exception as error:
        for kind, cause in _CAUSES.items():
            if isinstance(error, kind):
                raise Failed(cause.format(mebibytes=options.MOST_BYTES // 2**20)) from None
        raise
    if not data:
        raise Failed("the server sent an empty file")
    if WEB_PAGE.match(data):
        raise Failed("it gave a web page, such as a login, and not the file")
    if sha256 and hashlib.sha256(data).hexdigest() != sha256:
        raise Failed("wrong checksum")
    return data


def _get(url: str) -> tuple[bytes, str]:
    """The body as it was sent, and its `Content-Encoding`."""
    with requests.Session() as session:
        for scheme in "http://", "https://":
            session.mount(scheme, requests.adapters.HTTPAdapter(max_retries=RETRY))
        session.headers["Accept-Encoding"] = "identity"
        session.hooks["response"].append(_skip_the_body_of_a_redirect)
        with session.get(url, timeout=TIMEOUT, stream=True) as reply:
            if reply.status_code != 200:  # such as 206, for a part of the file
                raise Failed(f"HTTP {reply.status_code}")
            return read_bounded(reply.raw), reply.headers.get("Content-Encoding", "").lower()


def _skip_the_body_of_a_redirect(reply: requests.Response, **_: object) -> None:
    """requests would read it, however long."""
    if reply.is_redirect:
        reply.close()
