"""Runs the real command, and writes small records."""

import io
import json
import subprocess
import sys
from pathlib import Path

import rdflib

import lido2rdf

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "fixtures"
BASE = "https://data.example.org/"
COMMAND = [sys.executable, "-m", "lido2rdf"]


def run(*arguments, stdin=None, **options):
    """The finished process, with its output as text. It never ends in a traceback."""
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)], input=stdin, capture_output=True, timeout=300, **options
    )
    done.stdout, done.stderr = (
        text.decode("utf-8", "replace") for text in (done.stdout, done.stderr)
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def unwrapped(summary):
    return " ".join(summary.split())


def read_report(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def record(
    id="rec-1",
    title="A jug",
    *,
    head="",
    identification="",
    descriptive="",
    admin="",
    museum="Test Museum",
):
    """One <lido> element. Its parts are written with no prefix, and with unprefixed attributes."""
    return f"""<lido xmlns="http://www.lido-schema.org">
<lidoRecID type="local">{id}</lidoRecID>{head}
<descriptiveMetadata xml:lang="en">
<objectClassificationWrap><objectWorkTypeWrap><objectWorkType><term>jug</term></objectWorkType>
</objectWorkTypeWrap></objectClassificationWrap>
<objectIdentificationWrap><titleWrap><titleSet><appellationValue>{title}</appellationValue>
</titleSet></titleWrap>{identification}</objectIdentificationWrap>{descriptive}
</descriptiveMetadata>
<administrativeMetadata xml:lang="en"><recordWrap><recordID type="local">{id}</recordID>
<recordType><term>item</term></recordType><recordSource><legalBodyName>
<appellationValue>{museum}</appellationValue></legalBodyName></recordSource></recordWrap>{admin}
</administrativeMetadata></lido>
"""


def event(type, content=""):
    """An eventWrap with one event. Several may stand side by side."""
    return (
        f"<eventWrap><eventSet><event><eventType><term>{type}</term></eventType>{content}"
        "</event></eventSet></eventWrap>"
    )


def actor(name, role="", *, about="", qualifier="", type=""):
    role = role and f"<roleActor><term>{role}</term></roleActor>"
    qualifier = qualifier and f"<attributionQualifierActor>{qualifier}</attributionQualifierActor>"
    return (
        f'<eventActor><actorInRole><actor type="{type}"><nameActorSet><appellationValue>{name}'
        f"</appellationValue></nameActorSet>{about}</actor>{role}{qualifier}</actorInRole></eventActor>"
    )


def related(relation, id="", name="", id_attributes='type="local"'):
    return (
        "<objectRelationWrap><relatedWorksWrap><relatedWorkSet><relatedWork>"
        f"<displayObject>{name}</displayObject><object><objectID {id_attributes}>{id}</objectID>"
        f"</object></relatedWork><relatedWorkRelType><term>{relation}</term></relatedWorkRelType>"
        "</relatedWorkSet></relatedWorksWrap></objectRelationWrap>"
    )


def export(*records):
    return (
        f'<lidoWrap xmlns="http://www.lido-schema.org">\n{"".join(records)}</lidoWrap>\n'.encode()
    )


def converted(*records, model="edm", **settings):
    """The graph of these records, and the run's report."""
    output = io.BytesIO()
    report = lido2rdf.convert(
        io.BytesIO(export(*records)),
        output,
        model=model,
        settings=lido2rdf.Settings(**{"base": BASE} | settings),
    )
    return rdflib.Graph().parse(data=output.getvalue(), format="turtle"), report


def select(graph, query):
    """The rows of a SPARQL query as a set of texts, or of tuples where it has several columns."""
    rows = [tuple(map(str, row)) for row in graph.query(query)]
    return {row[0] if len(row) == 1 else row for row in rows}


def codes(report):
    return [diagnostic.code for diagnostic in report.diagnostics]
