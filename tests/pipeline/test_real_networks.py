import shutil
import subprocess
import time
from contextlib import suppress
from hashlib import sha256

import pytest

import spectralgap as sg
from loopback import BODY, PACKED, dropping_handshakes, refusing, serving
from spectralgap.graph.network import Network
from spectralgap.paper.extraction import extract
from spectralgap.pipeline import transfer
from spectralgap.pipeline.config import catalogue, presets
from spectralgap.pipeline.download import Unavailable, fetch, on_trial
from spectralgap.pipeline.plan import Plan
from spectralgap.pipeline.urls import kept_name


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(transfer, "RETRY", transfer.RETRY.new(backoff_factor=0))
    monkeypatch.setattr(transfer, "TIMEOUT", 0.3)
    with serving() as served:
        yield served


def entry(*urls):
    sources = [{"url": url, "sha256": sha256(BODY).hexdigest()} for url in urls]
    return {"file": "net.txt", "sources": sources}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("path", "cause", "tries"),
    [
        ("/absent", "HTTP 404", 1),
        ("/cut", "broke off", 1),
        ("/other", "wrong checksum", 1),
        ("/slow", "no reply in time", 3),
        ("/stall", "stalled", 1),
        ("/two-lengths", "invalid header", 1),
        ("/login", "web page", 1),
    ],
)
def test_a_bad_source_leaves_nothing_and_the_next_is_tried(server, tmp_path, path, cause, tries):
    base, requested = server
    with pytest.raises(Unavailable, match=cause) as failure:
        fetch("net", entry(base + path), None, tmp_path)
    assert base + path in str(failure.value)
    assert str(tmp_path / "net.txt") in str(failure.value)
    assert (requested, list(tmp_path.iterdir())) == ([path] * tries, [])
    assert fetch("net", entry(base + path, base + "/good"), None, tmp_path) == BODY


@pytest.mark.parametrize(
    ("path", "file"), [("/encoded", PACKED), ("/encoded", BODY), ("/doubled", BODY)]
)
def test_odd_headers_still_give_the_file(server, tmp_path, path, file):
    source = {"url": server[0] + path, "sha256": sha256(file).hexdigest()}
    assert fetch("net", source, None, tmp_path) == file


def test_a_dropped_handshake_gets_three_tries(server, tmp_path):
    with dropping_handshakes() as (base, greetings), pytest.raises(Unavailable, match="TLS failed"):
        fetch("net", entry(base), None, tmp_path)
    assert len(greetings) == 3


def test_a_refused_connection(server, tmp_path):
    with refusing() as base, pytest.raises(Unavailable, match="no connection"):
        fetch("net", entry(base), None, tmp_path)


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
def test_a_certificate_that_is_not_trusted(tmp_path, monkeypatch):
    pem = tmp_path / "server.pem"
    command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout - -out -"
    pem.write_bytes(subprocess.run(command.split(), capture_output=True, check=True).stdout)
    with serving(pem) as (base, _), pytest.raises(Unavailable, match="certificate is not trusted"):
        fetch("net", entry(base + "/good"), None, tmp_path)


def test_retry_after_is_honoured_within_a_limit(server, tmp_path, monkeypatch):
    waits = []
    monkeypatch.setattr(time, "sleep", waits.append)
    for asked in 7, 3600:
        assert fetch("net", {"url": f"{server[0]}/wait/{asked}"}, None, tmp_path) == BODY
    assert waits == [7, 60]


@pytest.mark.parametrize(("path", "kept"), [("/good", True), ("/denied", False)])
def test_with_no_checksum_a_download_is_kept_only_if_it_reads(server, tmp_path, path, kept):
    (base, requested), copy, downloads = server, tmp_path / "copy", tmp_path / "downloads"
    for _ in range(2):
        copy.write_bytes(fetch("mine", {"url": base + path}, None, downloads))
        with (
            suppress(sg.InputError),
            on_trial(str(copy), base, kept_name("mine", base + path), downloads),
        ):
            extract(str(copy), "mine", {}, 0)
    assert (copy.exists(), len(requested)) == (kept, 1 if kept else 2)


def test_a_busy_server_is_asked_again_and_the_file_is_kept(server, tmp_path):
    base, requested = server
    for _ in range(2):
        assert fetch("net", entry(base + "/busy"), None, tmp_path) == BODY
    assert len(requested) == 3


@pytest.mark.parametrize(("mirrored", "requests"), [(BODY, 0), (b"other data", 1)])
def test_the_mirror_comes_first_if_its_file_is_right(server, tmp_path, mirrored, requests):
    base, requested = server
    (tmp_path / "net.txt").write_bytes(mirrored)
    assert fetch("net", entry(base + "/good"), str(tmp_path), tmp_path / "downloads") == BODY
    assert len(requested) == requests


def test_a_new_url_is_not_answered_by_the_old_download(server, tmp_path):
    base, _ = server
    assert fetch("mine", {"url": base + "/good"}, None, tmp_path) == BODY
    assert fetch("mine", {"url": base + "/other"}, None, tmp_path) == BODY.upper()


def test_a_network_of_the_wrong_size_is_refused(tmp_path):
    (tmp_path / "net").write_bytes(BODY)
    with pytest.raises(sg.InputError, match=r"should have 5 nodes and 7 edges.* has 5 and 6"):
        extract(str(tmp_path / "net"), "net", {"size": [5, 7]}, 0)


@pytest.mark.parametrize(
    ("name", "gap"),
    [
        ("celegans", 1.6272755272),
        ("ecoli", 0.1405567723),
        ("email", 0.3325603640),
        ("macaque", 0.8543431322),
    ],
)
def test_the_papers_networks(mirror, name, gap):
    listed = catalogue()[name]
    path = mirror / listed["file"]
    assert sha256(path.read_bytes()).hexdigest() in [s["sha256"] for s in listed["sources"]]
    entry = Plan(presets()["full"]).reading("real", name)
    (sample,) = extract(str(path), name, entry, 0)
    assert sg.spectral_gap(Network(sample.graph, sample.names)) == pytest.approx(gap, rel=1e-9)
