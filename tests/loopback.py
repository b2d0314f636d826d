"""A web server on this machine that misbehaves on request."""

import gzip
import socket
import ssl
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from socketserver import BaseRequestHandler, TCPServer
from urllib.parse import unquote

BODY = b"a b\nb c\nc a\nc d\nd e\ne a\n"
PACKED = gzip.compress(BODY, mtime=0)


@contextmanager
def serving(certificate=None, replies=()):
    """Yields the base URL and the list of paths requested. `replies` give a path's raw bytes."""
    requested = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requested.append(self.path)
            if self.path in replies:
                with suppress(OSError):  # the client may hang up
                    self.wfile.writelines(replies[self.path]())
                return None
            if self.path == "/slow":
                return threading.Event().wait(0.5)
            busy = self.path == "/busy" and requested.count(self.path) < 3
            if self.path == "/absent" or busy:
                return self.send_error(503 if busy else 404)
            waits = self.path.startswith("/wait/") and requested.count(self.path) == 1
            body = {"/other": BODY.upper(), "/login": b"\n<!DOCTYPE html><form>", "/denied": b"No"}
            body = body.get(self.path, BODY)
            body = PACKED if self.path == "/encoded" else body
            self.send_response(429 if waits else 200)
            extra = {
                "/encoded": ("Content-Encoding", "gzip"),
                "/doubled": ("Content-Length", str(len(body))),
                "/two-lengths": ("Content-Length", "3"),
            }
            if self.path in extra:
                self.send_header(*extra[self.path])
            self.send_header("Retry-After", unquote(self.path.rpartition("/")[2]))
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body[:8] if self.path in ("/cut", "/stall") else body)
            if self.path == "/stall":
                threading.Event().wait(0.5)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        with _running(server):
            scheme = "https" if certificate else "http"
            yield f"{scheme}://127.0.0.1:{server.server_port}", requested


@contextmanager
def _running(server):
    """A server that outlives its socket spins, and slows every later test tenfold."""
    threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
    try:
        yield
    finally:
        server.shutdown()


@contextmanager
def refusing():
    """Yields the URL of a port that is ours and does not listen."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{reserved.getsockname()[1]}"


@contextmanager
def dropping_handshakes():
    """Yields an https URL whose server hangs up on each greeting, and the list of those."""
    greetings = []

    class Handler(BaseRequestHandler):
        def handle(self):
            greetings.append(self.request.recv(65536))

    with TCPServer(("127.0.0.1", 0), Handler) as server, _running(server):
        yield f"https://127.0.0.1:{server.server_address[1]}", greetings
