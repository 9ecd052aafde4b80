"""Opens the socket, and tells which addresses are local."""

import errno
import ipaddress
import os
import socket

from lido2rdf.diagnostics import Lido2RdfError


def listening_socket(host: str, port: int) -> socket.socket:
    """Bound before the load, so that a taken port shows at once. It is not yet listening."""
    try:
        addresses = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
        family, kind, protocol, _, address = min(addresses, key=lambda each: each[0])
        listener = socket.socket(family, kind, protocol)
    except (OSError, UnicodeError) as error:
        raise Lido2RdfError(f"--host {host}: this address cannot be used ({error}).") from None
    try:
        if os.name == "posix":  # On Windows this would let two servers share the port.
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(address)
    except OSError as error:
        listener.close()
        flag = "--host" if error.errno == errno.EADDRNOTAVAIL else "--port"
        raise Lido2RdfError(
            f"Cannot listen on {host}, port {port}: {error.strerror}. Choose another {flag}."
        ) from None
    return listener


def own_address(host: str, listener: socket.socket) -> str:
    bound, port = listener.getsockname()[:2]
    name = host.strip("[]")
    if ipaddress.ip_address(bound).is_unspecified:
        name = "127.0.0.1" if listener.family == socket.AF_INET else "::1"
    name = f"[{name}]" if ":" in name else name
    return f"http://{name}/" if port == 80 else f"http://{name}:{port}/"


def is_loopback(host: str | None) -> bool:
    try:
        return ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return f".{host}".lower().endswith(".localhost")
