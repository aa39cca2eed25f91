"""Serve the built book to this computer alone."""

import webbrowser
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


class _Handler(SimpleHTTPRequestHandler):
    # Windows may have registered .js as plain text, which a browser refuses to run as a module.
    extensions_map = {".js": "text/javascript"}  # noqa: RUF012 (as the base class has it)

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, *_: object, **__: object) -> None:
        pass


class _Server(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, *_: object) -> None:
        """A browser that leaves a page hangs up on its requests."""


def server_for(folder: Path, port: int) -> ThreadingHTTPServer:
    try:
        return _Server(("127.0.0.1", port), partial(_Handler, directory=str(folder)))
    except (OSError, OverflowError) as error:
        raise ValueError(
            f"port {port} cannot be used ({error}). If the book is already being served, use that. "
            "Otherwise choose another with --port; a browser keeps the work on each port apart."
        ) from None


def serve(folder: Path, port: int) -> None:
    with server_for(folder, port) as server, suppress(KeyboardInterrupt):
        address = f"http://127.0.0.1:{server.server_port}/"
        print(f"Serving it at {address} until you press Ctrl-C.", flush=True)
        webbrowser.open(address)
        server.serve_forever()
