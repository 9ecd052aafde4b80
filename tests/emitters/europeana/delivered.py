"""Records for Europeana, and the files that they give."""

import io
import zipfile

from helpers import BASE, FIXTURES, export, record
from lxml import etree

import lido2rdf
from lido2rdf.rdf.namespaces import PREFIXES

OURS = FIXTURES / "europeana"
CC = "http://creativecommons.org/"
BY, BY_SA, BY_NC = (f"{CC}licenses/{name}/4.0/" for name in ("by", "by-sa", "by-nc"))
CC0, MARK = (f"{CC}publicdomain/{name}/1.0/" for name in ("zero", "mark"))
IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"


def rights(element, *terms):
    return "".join(
        f"<{element}><rightsType><term>{term}</term></rightsType></{element}>" for term in terms
    )


def work_rights(*terms):
    return f"<rightsWorkWrap>{rights('rightsWorkSet', *terms)}</rightsWorkWrap>"


def resource(*links, terms=(BY,), content=""):
    """A link is a file's name, or its type and name with a space between them."""
    files = "".join(
        f'<resourceRepresentation type="{type}"><linkResource>{link}</linkResource>'
        "</resourceRepresentation>"
        for type, _, name in (each.rpartition(" ") for each in links)
        for link in [name if ":" in name or "\\" in name else f"https://m.example.org/{name}"]
    )
    return (
        f"<resourceWrap><resourceSet>{files}{content}{rights('rightsResource', *terms)}"
        "</resourceSet></resourceWrap>"
    )


def shown(id="rec-1", title="A jug", **parts):
    """A record that Europeana accepts."""
    return record(id, title, **{"admin": resource("a.jpg")} | parts)


def settings(**given):
    return lido2rdf.Settings(**{"base": BASE, "provider": "Aggregator"} | given)


def deliver(*records, **given):
    """The files by name, and the report. A last, plain record keeps the run from failing."""
    output = io.BytesIO()
    report = lido2rdf.convert(
        io.BytesIO(export(*records, shown("last"))),
        output,
        model="europeana",
        settings=settings(**given),
    )
    with zipfile.ZipFile(output) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    return {
        name: etree.fromstring(xml) for name, xml in files.items() if name[:5] != "last_"
    }, report


def only_file(text, **given):
    files, report = deliver(text, **given)
    assert len(files) == 1, report.diagnostics
    return next(iter(files.values()))


def refusal(text, **given):
    files, report = deliver(text, **given)
    assert not files
    (error,) = (each for each in report.diagnostics if each.level == "error")
    return error


def values(root, path):
    """The text or link of each element."""
    found = root.xpath(path, namespaces=PREFIXES)
    return [each.text or each.get(f"{{{PREFIXES['rdf']}}}resource") for each in found]


def labels(root, path):
    """The preferred labels of the entities that the elements link to."""
    return values(root, f"*[@rdf:about = ../{path}/@rdf:resource]/skos:prefLabel")
