"""A museum's media server on loopback, and the first bytes of images."""

import struct
import threading
import time
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


def png(width, height):
    return b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", width, height) + bytes(9)


def jpeg(width, height, exif=b""):
    segment = b"\xff\xe1" + struct.pack(">H", len(exif) + 2) + exif
    return b"\xff\xd8" + segment + b"\xff\xc2\0\x11\x08" + struct.pack(">HH", height, width)


def tiff(width, height, pixels=b""):
    entries = struct.pack("<HHHIIHHII", 2, 256, 4, 1, width, 257, 3, 1, height)
    return b"II*\0" + struct.pack("<I", 8 + len(pixels)) + pixels + entries


def answer(body=b"", type="application/octet-stream", status=200, **headers):
    """`body` may be a function that gives the pieces of an answer."""

    def send(request):
        pieces, code = body() if callable(body) else [body], status
        if wanted := request.headers["Range"]:
            start, end = map(int, wanted.removeprefix("bytes=").split("-"))
            pieces, code = [body[start : end + 1]], 206
        request.send_response(code)
        for name, value in {"Content-Type": type, **headers}.items():
            request.send_header(name.replace("_", "-"), value)
        request.end_headers()
        for piece in pieces:
            request.wfile.write(piece)

    return send


class _Handler(BaseHTTPRequestHandler):
    def handle(self):
        self.server.connections += 1
        with suppress(ConnectionError):
            super().handle()

    def do_GET(self):
        self.server.asked.append((self.path, time.monotonic()))
        self.server.answers.get(self.path.partition("?")[0], answer(status=404))(self)

    def log_message(self, *_):
        pass


@contextmanager
def serving(**answers):
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.answers = {f"/{name}": each for name, each in answers.items()}
        server.asked, server.connections = [], 0
        server.url = f"http://127.0.0.1:{server.server_port}/"
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()
