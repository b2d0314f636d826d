"""A web server on this machine that misbehaves on request."""

import socket
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

BODY = b"a b\nb c\nc a\nc d\nd e\ne a\n"


@contextmanager
def serving():
    """Yields the base URL and the list of paths requested."""
    requested = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requested.append(self.path)
            if self.path == "/slow":
                return time.sleep(0.5)
            busy = self.path == "/busy" and requested.count(self.path) < 3
            if self.path == "/absent" or busy:
                return self.send_error(503 if busy else 404)
            self.send_response(200)
            self.send_header("Content-Length", str(len(BODY)))
            self.end_headers()
            self.wfile.write({"/cut": BODY[:8], "/other": BODY.upper()}.get(self.path, BODY))

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", requested
        server.shutdown()


@contextmanager
def refusing():
    """Yields the URL of a port that is ours and does not listen."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{reserved.getsockname()[1]}"
