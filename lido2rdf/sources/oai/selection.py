"""Settles what a folder harvests: its endpoint, its set and the server's prefix for LIDO."""

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources.oai.endpoint import Endpoint, ProtocolError, one_line
from lido2rdf.sources.oai.harvest_folder import Folder, State, digest


def matching_state(endpoint: Endpoint, folder: Folder, prefix: str | None, set_spec: str) -> State:
    stored = folder.load()
    arguments = digest(endpoint.arguments.encode())
    if stored is None:
        return State(endpoint.url, arguments, prefix or _lido_prefix(endpoint), set_spec)
    # A site that moves to https is the same site.
    if (
        _without_scheme(stored.endpoint) != _without_scheme(endpoint.url)
        or (stored.arguments_digest, stored.set) != (arguments, set_spec)
        or prefix not in (None, stored.prefix)
    ):
        which = f"--set {stored.set}" if stored.set else "no --set"
        raise Lido2RdfError(
            f"{folder.path} holds another harvest ({stored.endpoint}, {which}, --prefix "
            f"{stored.prefix}). Repeat its address and options, or choose another folder."
        )
    return stored


def no_such_format(endpoint: Endpoint, wanted: str) -> Lido2RdfError:
    offered = one_line(", ".join(_formats(endpoint))) or "none that it names"
    return Lido2RdfError(
        f"{endpoint.url}: The server does not offer {wanted}; its formats are {offered}. "
        "Choose one with --prefix."
    )


def _lido_prefix(endpoint: Endpoint) -> str:
    formats = _formats(endpoint)
    if not formats or "lido" in formats:
        return "lido"
    for prefix, namespace in formats.items():
        if "lido" in f"{prefix} {namespace}".lower():
            return prefix
    raise no_such_format(endpoint, "LIDO")


def _formats(endpoint: Endpoint) -> dict[str, str]:
    try:
        return endpoint.ask("ListMetadataFormats").formats()
    except ProtocolError:
        return {}


def _without_scheme(url: str) -> str:
    return url.partition("://")[2].rstrip("/")
