"""A URL as it may be shown: without its user, password and query, which may hold a token."""

import hashlib
import re
from typing import Any

_URL = re.compile(r"(?s)(\w[\w+.-]*://)([^/?#]*)([^?#;]*)(.?).*")
_HOST = re.compile(r"(\[.*\]|[^:]*)(:\d*)?")


def shown(text: str) -> str:
    """Any text but a URL stays as it is."""
    if (url := _URL.fullmatch(text)) is None:
        return text
    scheme, authority, path, more = url.groups()
    user, _, host = authority.rpartition("@")
    cut_password = ":" in host and "@" in text[url.end(2) :]  # one that holds a bare / or ?
    if cut_password or not _HOST.fullmatch(host):
        return f"{scheme}…"
    return f"{scheme}{'…@' if user else ''}{host}{path}{more and more + '…'}"


def shown_in(value: Any) -> Any:
    """The same for each URL in a config or a message."""
    if isinstance(value, dict):
        return {key: shown_in(item) for key, item in value.items()}
    if not isinstance(value, str) or _URL.fullmatch(value):
        return shown(value) if isinstance(value, str) else value
    return re.sub(r"\w[\w+.-]*://[^\s'\"]+", lambda url: shown(url[0]), value)


def kept_name(name: str, url: str) -> str:
    """A file name with a digest of the URL, so that an old download never answers a new URL."""
    return f"{name}-{hashlib.sha256(url.encode()).hexdigest()[:8]}"
