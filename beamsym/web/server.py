"""Serves the page to a browser on this computer. It reads and writes none of the user's files."""

import sys
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import PurePosixPath
from socketserver import TCPServer
from typing import Any

from beamsym.web.assets import page_files
from beamsym.web.workers import WorkerLostError, WorkerPool

HOST = "127.0.0.1"
# Bytes: the longest problem that the reader takes, in Cyrillic and in base64.
LARGEST_REQUEST = 2_000_000
# Seconds. The slowest bundled example takes a few; the page can cancel long before this.
LONGEST_SOLVE = 120.0
# Seconds that a client may keep silent in the middle of its request.
_LONGEST_SILENCE = 10

_MEDIA_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".svg": "image/svg+xml",
}
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class PageServer(ThreadingHTTPServer):
    """Listens on 127.0.0.1 alone. Port 0 takes a free one."""

    # A browser asks for all of the page's modules at once.
    request_queue_size = 64
    # On Windows this would let two servers share one port.
    allow_reuse_address = sys.platform != "win32"

    def __init__(self, port: int, longest_solve: float = LONGEST_SOLVE) -> None:
        self.files = page_files("server")
        self.longest_solve = longest_solve
        self.workers: WorkerPool | None = None
        super().__init__((HOST, port), _Handler)
        self.workers = WorkerPool()

    @property
    def address(self) -> str:
        """What to open in a browser."""
        return f"http://{HOST}:{self.server_port}/"

    def server_bind(self) -> None:
        """The base class would also look its own name up, which can take seconds."""
        TCPServer.server_bind(self)
        self.server_port = self.server_address[1]

    def server_close(self) -> None:
        if self.workers:
            self.workers.close()
        super().server_close()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A client that leaves is no error: that is how the page cancels."""
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: PageServer
    timeout = _LONGEST_SILENCE

    def do_GET(self) -> None:
        name = self.path.partition("?")[0].removeprefix("/") or "index.html"
        if not self._is_our_own():
            self.send_error(HTTPStatus.FORBIDDEN)
        elif name in self.server.files:
            self._send(self.server.files[name], PurePosixPath(name).suffix)
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def do_POST(self) -> None:
        if refused := self._refusal():
            self.send_error(refused)
            return
        request = self.rfile.read(int(self.headers["Content-Length"])).decode(errors="replace")
        assert self.server.workers is not None
        try:
            reply = self.server.workers.reply(request, self.connection, self.server.longest_solve)
        except WorkerLostError:
            self.send_error(HTTPStatus.BAD_GATEWAY)
            return
        if reply is None:
            self.send_error(HTTPStatus.GATEWAY_TIMEOUT)
        else:
            self._send(reply.encode(), ".json")

    def _is_our_own(self) -> bool:
        """Another site's page has its own Origin, or its own Host if its name points here."""
        port = self.server.server_port
        hosts = [f"{HOST}:{port}", f"localhost:{port}"]
        if port == 80:
            hosts += [HOST, "localhost"]
        host = self.headers.get("Host")
        return host in hosts and self.headers.get("Origin") in (None, f"http://{host}")

    def _refusal(self) -> HTTPStatus | None:
        length = self.headers.get("Content-Length", "")
        if not self._is_our_own():
            return HTTPStatus.FORBIDDEN
        if self.path != "/api":
            return HTTPStatus.NOT_FOUND
        # No other site's form can send this type.
        if self.headers.get_content_type() != "application/json":
            return HTTPStatus.UNSUPPORTED_MEDIA_TYPE
        if not (length.isascii() and length.isdecimal()):
            return HTTPStatus.LENGTH_REQUIRED
        if len(length) > len(str(LARGEST_REQUEST)) or int(length) > LARGEST_REQUEST:
            return HTTPStatus.REQUEST_ENTITY_TOO_LARGE
        return None

    def _send(self, content: bytes, suffix: str) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", _MEDIA_TYPES.get(suffix, "application/octet-stream"))
        self.send_header("Content-Length", str(len(content)))
        for name, value in _HEADERS.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, format: str, *args: Any) -> None:
        """A line for each drag would bury the address in the terminal."""
