import gzip
from itertools import chain, repeat

import pytest

from loopback import BODY, PACKED, refusing, serving
from spectralgap import InputError
from spectralgap.io import options
from spectralgap.pipeline import transfer
from spectralgap.pipeline.config import checked, with_defaults
from spectralgap.pipeline.urls import shown

ZEROS = bytes(2**21)


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    monkeypatch.setattr(transfer, "RETRY", transfer.RETRY.new(backoff_factor=0))
    monkeypatch.setattr(options, "MOST_BYTES", 2**20)


def answered(status, header, body):
    """What a download gives if the server replies so. A body of None never ends."""
    head = f"HTTP/1.0 {status} X\r\n{header}\r\n\r\n".replace("X\r\n\r\n", "X\r\n").encode(
        "latin-1"
    )
    replies = {"/": lambda: chain([head], repeat(ZEROS) if body is None else [body])}
    with serving(replies=replies) as (base, _):
        return transfer.download(f"{base}/", None)


@pytest.mark.parametrize(
    ("status", "header", "body", "cause"),
    [
        (206, "Content-Range: bytes 0-7/24", BODY[:8], "HTTP 206"),
        (204, "", b"", "HTTP 204"),
        (202, "", BODY, "HTTP 202"),
        (302, "", BODY, "HTTP 302"),
        (304, "", b"", "HTTP 304"),
        (302, "Location: http://[x/", b"", "no valid URL"),
        (302, "Location: file:///net.txt", b"", "no valid URL"),
        (302, "Location: /\xff\xfe", b"", "no valid URL"),
        (200, "Content-Length: 0", b"", "empty file"),
        (200, "Content-Encoding: gzip", gzip.compress(b""), "empty file"),
        (200, "Transfer-Encoding: chunked", b"4\r\na b\n\r\n", "broke off"),
        (200, "Content-Encoding: gzip", PACKED[:-9], "gzip coding is damaged"),
        (200, "Content-Length: 99", BODY, "broke off"),
        (200, "", None, "larger than the limit of 1 MiB"),
        (200, "Content-Encoding: gzip", gzip.compress(ZEROS), "larger than the limit"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_only_a_whole_file_within_the_limit_is_accepted(status, header, body, cause):
    with pytest.raises(transfer.Failed, match=cause):
        answered(status, header, body)


@pytest.mark.parametrize(
    ("codings", "body"),
    [
        ("X-GZIP", PACKED),
        ("gzip", gzip.compress(BODY[:9]) + gzip.compress(BODY[9:])),
        ("identity", BODY),
        ("utf-8", BODY),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_content_codings_are_undone(codings, body):
    assert answered(200, f"Content-Encoding: {codings}", body) == BODY


def test_the_body_of_a_redirect_is_not_read():
    assert answered(302, "Location: /good", None) == BODY


@pytest.mark.parametrize("content", [None, "", "no certificate"])
def test_a_ca_bundle_that_cannot_be_used(tmp_path, monkeypatch, content):
    if content is not None:
        (tmp_path / "ca.pem").write_text(content)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "ca.pem"))
    with serving() as (base, _), pytest.raises(transfer.Failed, match=r"CA_BUNDLE|TLS failed"):
        transfer.download(base.replace("http", "https"), None)


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("https://example.org/a@1/b.csv", "https://example.org/a@1/b.csv"),
        ("https://me:p@ss word@example.org:81/b.csv", "https://…@example.org:81/b.csv"),
        ("https://token@[::1]", "https://…@[::1]"),
        ("https://example.org/b?mail=a@b&token=x", "https://example.org/b?…"),
        ("https://example.org/b;session=x#y", "https://example.org/b;…"),
        ("https://me:12/34@example.org/b", "https://…"),
        ("https://me:a?b@example.org/b", "https://…"),
    ],
)
def test_a_url_is_shown_without_its_secrets(url, expected):
    assert shown(url) == expected


@pytest.mark.parametrize(
    "entry",
    ["ftp://me:SECRET@example.org/a*", ["https://example.org/?SECRET"], {"url": "s3://a:SECRET@b"}],
)
def test_an_error_in_the_config_shows_no_secret(entry):
    with pytest.raises(InputError) as failure:
        checked(with_defaults({"networks": {"mine": entry}}))
    assert "SECRET" not in str(failure.value)


@pytest.mark.parametrize(
    "url", ["http://me:SECRET@[x/", "{refused}/a?SECRET", "{refused}/\0SECRET"]
)
def test_a_failure_shows_no_secret(url):
    with refusing() as base, pytest.raises(transfer.Failed) as failure:
        transfer.download(url.format(refused=base), None)
    assert "SECRET" not in str(failure.value)
