"""No text in a record can break a syntax, or make two syntaxes say different things."""

import io
import re
from itertools import cycle
from xml.sax.saxutils import escape

import pyoxigraph
import pytest
import rdflib
from helpers import BASE, actor, event, export, record, related
from hypothesis import example, given, settings
from hypothesis import strategies as st

import lido2rdf
from lido2rdf.emitters import model_names
from lido2rdf.rdf.syntaxes import SYNTAXES

MODELS = [name for name in model_names() if name not in ("europeana", "linked-art")]
PIECES = ['"', '"""', "'", "\\", "\\u0041", "\\n", "\n", "\r", "\t", "<", ">", "]]>", "&", " "]
PIECES += ["{", "}", "|", "^^", "`", "%", "#", "/", ".", "@en", "[", "é", "\u2028", "😀", "a"]
TEXTS = st.lists(st.sampled_from(PIECES), min_size=1, max_size=5).map("".join)

# Each § is a place for any text.
ATTRIBUTES = 'type="§" source="§" label="§"'
CONCEPT = f"<conceptID {ATTRIBUTES}>https://example.org/c/§</conceptID><term>§</term>"
NAME = '<appellationValue xml:lang="§">§</appellationValue>'
BODY = f"<legalBodyID>§</legalBodyID><legalBodyName>{NAME}</legalBodyName>"
RIGHTS = f"<rightsType>{CONCEPT}</rightsType><rightsHolder>{BODY}</rightsHolder>"
HAPPENING = (
    "<eventID>§</eventID>"
    + actor("§", "§", about="<actorID>https://example.org/a?§</actorID>", qualifier="§", type="§")
    + actor("§", "painter", about=f"<actorID {ATTRIBUTES}>§</actorID>")
    + "<eventDate><displayDate>§</displayDate><date><earliestDate>§</earliestDate></date>"
    "</eventDate><eventPlace><place><placeID>http://§.example.org/§</placeID><namePlaceSet>"
    f"{NAME}</namePlaceSet><gml><Point><pos>§</pos></Point></gml></place></eventPlace>"
    f'<eventMaterialsTech><materialsTech><termMaterialsTech type="§">{CONCEPT}'
    "</termMaterialsTech></materialsTech></eventMaterialsTech>"
)
FULL = record(
    "§",
    "§",
    museum="§",
    head=f"<objectPublishedID>https://example.org/o/§</objectPublishedID><category>{CONCEPT}"
    "</category><own>§</own>",
    identification="<inscriptionsWrap><inscriptions><inscriptionTranscription>§"
    "</inscriptionTranscription></inscriptions></inscriptionsWrap><repositoryWrap><repositorySet>"
    f"<repositoryName>{BODY}</repositoryName><workID {ATTRIBUTES}>§</workID></repositorySet>"
    '</repositoryWrap><objectDescriptionWrap><objectDescriptionSet type="§"><descriptiveNoteValue>'
    "§</descriptiveNoteValue></objectDescriptionSet></objectDescriptionWrap><objectMeasurementsWrap>"
    "<objectMeasurementsSet><objectMeasurements><measurementsSet><measurementType>§"
    "</measurementType><measurementUnit>§</measurementUnit><measurementValue>§</measurementValue>"
    "</measurementsSet></objectMeasurements></objectMeasurementsSet></objectMeasurementsWrap>",
    descriptive=event("production", HAPPENING)
    + event("§", "<eventName>§</eventName>")
    + related("§", "§", "§")
    + related("part of", "urn:x:§", "§"),
    admin="<recordWrap><recordInfoSet><recordInfoLink>https://example.org/p#§</recordInfoLink>"
    "</recordInfoSet></recordWrap><resourceWrap><resourceSet><resourceID>§</resourceID>"
    '<resourceRepresentation><linkResource formatResource="§">https://example.org/§.jpg'
    f"</linkResource></resourceRepresentation><rightsResource>{RIGHTS}<creditLine>§</creditLine>"
    "</rightsResource></resourceSet></resourceWrap>",
)


def escaped(text):
    return escape(text, {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"})


def by_oxigraph(data, syntax):
    def plain(term):
        is_literal = isinstance(term, pyoxigraph.Literal)
        return (term.value, term.language) if is_literal else term.value

    quads = pyoxigraph.parse(data, pyoxigraph.RdfFormat.from_media_type(syntax.media_type))
    return {tuple(map(plain, (quad.subject, quad.predicate, quad.object))) for quad in quads}


def by_rdflib(data, syntax):
    def plain(term):
        is_literal = isinstance(term, rdflib.Literal)
        return (str(term), term.language and term.language.lower()) if is_literal else str(term)

    dataset = rdflib.Dataset()
    dataset.parse(data=data, format=syntax.media_type)
    return {tuple(map(plain, quad[:3])) for quad in dataset.quads()}


@pytest.fixture(scope="module", autouse=True)
def literals_as_written():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rdflib, "NORMALIZE_LITERALS", False)
        yield


@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=3)
@example(["".join(PIECES)])
@given(st.lists(TEXTS, min_size=7, max_size=7, unique=True))
def test_any_text_in_any_value_gives_the_same_valid_rdf_in_every_syntax(model, texts):
    supply = cycle(texts)
    title = f"A{texts[0]}Z"
    data = export(re.sub("§", lambda _: escaped(next(supply)), FULL), record("2", escaped(title)))
    graphs = []
    for syntax in SYNTAXES.values():
        output = io.BytesIO()
        options = {"model": model, "syntax": syntax.name, "settings": lido2rdf.Settings(base=BASE)}
        report = lido2rdf.convert(io.BytesIO(data), output, **options)
        assert (report.converted, report.tallies("error")) == (2, [])
        graphs += [read(output.getvalue(), syntax) for read in (by_oxigraph, by_rdflib)]
    assert all(graph == graphs[0] for graph in graphs)
    assert (" ".join(title.split()), "en") in {value for _, _, value in graphs[0]}
