import pytest
from sources.oai.server import Server

from lido2rdf.sources.oai import endpoint, harvest


@pytest.fixture
def server():
    with Server() as server:
        yield server
        server.shutdown()


@pytest.fixture
def notes():
    return []


@pytest.fixture
def fetch(server, tmp_path, notes):
    return lambda url=server.url, **options: harvest(url, tmp_path, notes.append, **options)


@pytest.fixture
def pauses(monkeypatch):
    """The pauses that the harvester makes, which take no time."""
    made = []
    monkeypatch.setattr(endpoint.time, "sleep", made.append)
    return made
