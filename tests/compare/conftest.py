import sys
import textwrap

import pytest
from helpers import FIXTURES

from lido2rdf.compare import compare

PREAMBLE = """
from lido2rdf.plugin import iri, literal

def term(name):
    return iri("https://plug.example.org/" + name)

def emit(out, record):
    work = out.uris.work
"""


@pytest.fixture(scope="session")
def primavera():
    return compare([FIXTURES / "primavera.xml"], ["edm", "crm", "lido-edm", "lido-crm"])


@pytest.fixture
def plug_in(tmp_path, monkeypatch):
    """Installs the model `plug`, whose emitter has the given body."""

    def install(body):
        source = PREAMBLE + textwrap.indent(textwrap.dedent(body), "    ")
        (tmp_path / "compared_plug.py").write_text(source, encoding="utf-8")
        info = tmp_path / "compared_plug-1.dist-info"
        info.mkdir()
        (info / "METADATA").write_text("Metadata-Version: 2.1\nName: compared-plug\nVersion: 1\n")
        (info / "entry_points.txt").write_text("[lido2rdf.emitters]\nplug = compared_plug:emit\n")
        monkeypatch.syspath_prepend(tmp_path)
        monkeypatch.setenv("PYTHONPATH", str(tmp_path))

    yield install
    sys.modules.pop("compared_plug", None)
