import io

import pytest
import rdflib
from helpers import BASE, FIXTURES

import lido2rdf
from lido2rdf.ontology import generate

SETTINGS = lido2rdf.Settings(base=BASE)


@pytest.fixture(scope="session", params=["lido-edm", "lido-crm"])
def model(request):
    return request.param


@pytest.fixture(scope="session")
def lido(model):
    return rdflib.Namespace(f"https://w3id.org/lido2rdf/{model[-3:]}#")


@pytest.fixture(scope="session")
def ontology(model):
    return rdflib.Graph().parse(data=generate(model, "ttl", SETTINGS), format="turtle")


@pytest.fixture(scope="session")
def examples(model):
    return lido2rdf.to_graph(FIXTURES / "extension", model=model, settings=SETTINGS)


@pytest.fixture(scope="session")
def every_element():
    """A record that has each element which the parser knows, and its values by their paths."""
    from lido2rdf.lido import schema

    values = {}

    def element(name, rule, path):
        path = (*path, name)
        if rule.how == schema.GEOMETRY:
            return "<Point><name>centre</name><pos>48.15 11.50</pos></Point>" * (name == "Point")
        if rule.how == schema.LEAF:
            value = f"v{len(values)}x"
            if rule.shape is schema.LINK or name.endswith(("Match", "sameAs")):
                value = f"https://example.net/{value}"
            values[path] = value
            return f'<{name} label="caption" pref="preferred">{value}</{name}>'
        inner = "".join(
            element(child, inner_rule, path)
            for child, inner_rule in rule.shape.children.items()
            # SKOS is the same in every concept, and an event within an event has all its fields.
            if (child != "Concept" or name == "objectWorkType")
            and (child not in path or child in ("event", "displayEvent", "eventType"))
            and not ("relatedEvent" in path and name == "event" and child != "eventType")
        )
        return f'<{name} sortorder="1">{inner}</{name}>'

    xml = element("lido", schema.many("", schema.RECORD), ())
    xml = xml.replace("<lido ", '<lido xmlns="http://www.lido-schema.org" ', 1)
    return xml.encode(), values


@pytest.fixture(scope="session")
def everything(every_element, model):
    return lido2rdf.to_graph(io.BytesIO(every_element[0]), model=model, settings=SETTINGS)
