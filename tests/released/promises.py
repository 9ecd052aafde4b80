"""Lists what a version of lido2rdf promises: its interface and the URIs that it mints.

It uses public names only, so that the released version could write fixtures/v1 with it.
"""

import dataclasses
import inspect
import io
import re
import zipfile

import click
import pyoxigraph
from helpers import BASE, FIXTURES

import lido2rdf
import lido2rdf.plugin
from lido2rdf.cli import cli
from lido2rdf.lido import model

RECORDS = [
    "jug.xml",
    "primavera.xml",
    "europeana/mona-lisa-joconde.xml",
    "europeana/mona-lisa-louvre.xml",
    "europeana/sketchbook.xml",
    "extension/altarpiece.xml",
    "extension/nymphenburg.xml",
]
FLAT = {"shared_uri": "{base}resource/{label}", "unique_uri": "{base}resource/{label}_{uuid}"}
RUNS = {
    **{name: (name, {}) for name in ("edm", "crm", "lido-edm", "lido-crm", "europeana")},
    "proxies": ("edm", {"proxies": True}),
    "flat-separate": ("edm", FLAT | {"namesakes": "separate"}),
}


def minted_uris(run):
    """Without the base."""
    name, settings = RUNS[run]
    settings = lido2rdf.Settings(base=BASE, provider="Aggregator", **settings)
    output, syntax = io.BytesIO(), None if name == "europeana" else "nq"
    inputs = [FIXTURES / each for each in RECORDS]
    lido2rdf.convert(inputs, output, model=name, syntax=syntax, settings=settings)
    if syntax:
        quads = list(pyoxigraph.parse(output.getvalue(), pyoxigraph.RdfFormat.N_QUADS))
    else:
        with zipfile.ZipFile(output) as delivery:
            documents = [delivery.read(each) for each in delivery.namelist()]
        quads = [
            quad
            for each in documents
            for quad in pyoxigraph.parse(each, pyoxigraph.RdfFormat.RDF_XML)
        ]
    nodes = {
        term.value for quad in quads for term in quad if isinstance(term, pyoxigraph.NamedNode)
    }
    return {each.removeprefix(BASE) for each in nodes if each.startswith(BASE)}


def interface():
    """One line for each flag, choice, argument, and field of the model."""
    context = click.Context(cli)
    for command in cli.list_commands(context):
        for option in cli.get_command(context, command).params:
            for flag in (*option.opts, *option.secondary_opts):
                yield f"command {command} {flag}"
            for choice in getattr(option.type, "choices", ()):
                yield f"command {command} {option.opts[-1]} {choice}"
    for module in (lido2rdf, lido2rdf.plugin):
        for name in module.__all__:
            yield f"name {module.__name__}.{name}"
            if inspect.isfunction(value := getattr(module, name)) or value is lido2rdf.Settings:
                for argument in inspect.signature(value).parameters:
                    yield f"argument {name} {argument}"
    for name, value in vars(model).items():
        if dataclasses.is_dataclass(value):
            yield from (f"field {name}.{each.name}" for each in dataclasses.fields(value))


def diagnostic_codes(root):
    pages = (root / "docs" / name for name in ("diagnostics.md", "validate.md"))
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    return {
        f"code {code}" for code in re.findall(r"(?m)^\| `([\w-]+)` \| (?:info|warning|error)", text)
    }


def extension_terms(root):
    for name in ("lido-edm", "lido-crm"):
        for quad in pyoxigraph.parse(path=root / "ontology" / f"{name}.ttl"):
            if term := quad.subject.value.partition("https://w3id.org/lido2rdf/")[2]:
                yield f"term {term}"
