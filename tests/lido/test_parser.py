import io

import pytest
from helpers import FIXTURES, actor, event, export, record
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import lido2rdf
from lido2rdf.diagnostics import RecordError
from lido2rdf.lido import schema
from lido2rdf.lido.plain_xml import NotPlainError
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.sources import RawRecord, cut_records

XSD = "{http://www.w3.org/2001/XMLSchema}"


def parsed(xml, **settings):
    diagnostics = []
    (one,) = lido2rdf.read_records(
        io.BytesIO(xml.encode()), settings=lido2rdf.Settings(**settings), notify=diagnostics.append
    )
    return one, diagnostics


def texts(values):
    return [(text.value, text.lang) for text in values]


@pytest.mark.parametrize("code", ["deu", "ger", "DE", "de"])
def test_language_is_inherited_and_normalised(code):
    one, _ = parsed(record(title="Krug").replace('xml:lang="en"', f'xml:lang="{code}"'))
    assert texts(one.work.titles[0].values) == [("Krug", "de")]


def test_language_is_inherited_from_the_wrapper():
    one, _ = parsed(f'<list xml:lang="nl">{record().replace(""" xml:lang="en">""", ">")}</list>')
    assert one.work.titles[0].values[0].lang == "nl"


def test_the_default_language_is_only_for_texts_that_state_none():
    xml = record().replace('<descriptiveMetadata xml:lang="en">', "<descriptiveMetadata>")
    one, _ = parsed(xml, default_language="fin")
    assert one.work.titles[0].values[0].lang == "fi"
    assert one.record_type.labels[0].lang == "en"


def test_parallel_blocks_describe_the_same_events():
    english = record(descriptive=event("Production", actor("Rembrandt", "painter")))
    dutch = record(
        title="Een kan", descriptive=event("Vervaardiging", actor("Rembrandt", "schilder"))
    )
    block = dutch[dutch.index("<descriptiveMetadata") : dutch.index("<administrativeMetadata")]
    block = block.replace('xml:lang="en"', 'xml:lang="nl"')
    one, _ = parsed(english.replace("<administrativeMetadata", block + "<administrativeMetadata"))
    (production,) = one.work.events
    (participation,) = production.participations
    assert texts(participation.roles[0].labels) == [("painter", "en"), ("schilder", "nl")]
    assert texts(one.work.titles[0].values) == [("A jug", "en"), ("Een kan", "nl")]


def test_skos_concepts_and_same_as_are_read():
    concept = """<culture xmlns:skos="http://www.w3.org/2004/02/skos/core#"
      xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <skos:Concept rdf:about="http://vocab.getty.edu/page/aat/300020533">
      <skos:altLabel>Romans</skos:altLabel><skos:prefLabel>Roman</skos:prefLabel>
      <skos:exactMatch rdf:resource="https://www.wikidata.org/wiki/Q1747689"/></skos:Concept></culture>"""
    same = '<owl:sameAs xmlns:owl="http://www.w3.org/2002/07/owl#">http://d-nb.info/gnd/118599828</owl:sameAs>'
    one, _ = parsed(record(descriptive=event("Production", concept + actor("R", about=same))))
    (production,) = one.work.events
    (culture,) = production.cultures
    assert culture.iri == "http://vocab.getty.edu/aat/300020533"
    assert culture.same_as == ("http://www.wikidata.org/entity/Q1747689",)
    assert [text.value for text in culture.labels] == ["Roman", "Romans"]
    assert production.participations[0].actor.iri == "https://d-nb.info/gnd/118599828"


def test_pref_sortorder_and_search_terms_decide_the_order():
    cultures = """<culture sortorder="2"><term addedSearchTerm="yes">European</term>
      <term pref="alternate">Flemish school</term><term pref="preferred">Flemish</term></culture>
      <culture sortorder="1"><term>Dutch</term></culture>"""
    one, _ = parsed(record(descriptive=event("Production", cultures)))
    first, second = one.work.events[0].cultures
    assert first.labels[0].value == "Dutch"
    assert [text.value for text in second.labels] == ["Flemish", "Flemish school", "European"]


@pytest.mark.parametrize("count", [5, 300])
def test_few_or_very_many_values_stand_in_their_order_and_the_unnumbered_last(count):
    cultures = "".join(
        f'<culture><term>u{n}</term></culture><culture sortorder="{count - n}"><term>s{count - n}</term></culture>'
        for n in range(count)
    )
    (production,) = parsed(record(descriptive=event("Production", cultures)))[0].work.events
    assert type(production.cultures) is tuple
    assert [each.labels[0].value for each in production.cultures] == [
        *(f"s{n + 1}" for n in range(count)),
        *(f"u{n}" for n in range(count)),
    ]


def test_an_entity_given_only_as_display_text_is_kept():
    content = (
        "<eventActor><displayActorInRole>Meissen factory</displayActorInRole></eventActor>"
        "<eventPlace><displayPlace>Saxony</displayPlace></eventPlace>"
    )
    (production,) = parsed(record(descriptive=event("Production", content)))[0].work.events
    assert production.participations[0].actor.labels[0].value == "Meissen factory"
    assert production.places[0].labels[0].value == "Saxony"


def test_empty_elements_give_nothing():
    empty = "<eventWrap><eventSet><event><eventType><term/></eventType><eventPlace> </eventPlace></event></eventSet></eventWrap>"
    one, diagnostics = parsed(record(descriptive=empty))
    assert (one.work.events, diagnostics) == ((), [])


def test_two_events_in_one_set_stay_two():
    both = event("Production").replace(
        "</event>", "</event><event><eventType><term>Sale</term></eventType></event>"
    )
    events = parsed(record(descriptive=both))[0].work.events
    assert [each.kind.key for each in events] == ["production", "sale"]


def test_markup_in_a_description_gives_its_text():
    note = (
        "<descriptiveNoteValue><p>Blue <i>and</i> white.</p><p>Chipped.</p></descriptiveNoteValue>"
    )
    wrap = f"<objectDescriptionWrap><objectDescriptionSet>{note}</objectDescriptionSet></objectDescriptionWrap>"
    (description,) = parsed(record(identification=wrap))[0].work.descriptions
    assert description.values[0].value.split("\n\n") == ["Blue and white.", "Chipped."]


@pytest.mark.parametrize(
    ("order", "point"), [("lat-long", ("48.1", "11.5")), ("long-lat", ("11.5", "48.1"))]
)
def test_the_axis_order_of_coordinates_is_a_setting(order, point):
    gml = '<gml><Point xmlns="http://www.opengis.net/gml"><coordinates>48.1,11.5</coordinates></Point></gml>'
    xml = record(descriptive=event("Finding", f"<eventPlace><place>{gml}</place></eventPlace>"))
    (place,) = parsed(xml, coordinates=order)[0].work.events[0].places
    assert place.geometries[0].point == point


def test_a_short_year_of_death_takes_the_century_of_birth():
    life = "<vitalDatesActor><earliestDate>1768</earliestDate><latestDate>80</latestDate></vitalDatesActor>"
    one, _ = parsed(record(descriptive=event("Production", actor("Child", about=life))))
    assert one.work.events[0].participations[0].actor.died.bounds.end.year == 1780


@pytest.mark.parametrize("before", ["", "<!-- <a>\n -->\n", "<?needs lxml?>\n"])
def test_a_warning_names_its_own_line_also_the_second_time(before):
    date = "<eventDate>\n<displayDate>soon</displayDate></eventDate>"
    data = export(
        *(record(id, descriptive=before + event("Production", f"\n{date}")) for id in "ab")
    )
    diagnostics = []
    list(lido2rdf.read_records(io.BytesIO(data), notify=diagnostics.append))
    lines = [number for number, line in enumerate(data.split(b"\n"), 1) if b"<eventDate>" in line]
    assert [(each.code, each.line, each.record) for each in diagnostics] == [
        ("unreadable-date", lines[0], "a"),
        ("unreadable-date", lines[1], "b"),
    ]


@pytest.mark.parametrize("version", ["1.0", "1.1"])
def test_every_element_and_attribute_of_the_schema_has_a_place(shared, version):
    (file,) = (shared / "specs/lido").glob(f"*{version}*.xsd")
    xsd = etree.parse(file)
    elements = {each.get("name") for each in xsd.iter(f"{XSD}element")} - {
        None,
        "lido",
        "lidoWrap",
    }
    attributes = {each.get("name") for each in xsd.iter(f"{XSD}attribute")} - {None}
    assert len(elements) > 100
    assert elements <= set(dict(schema.RECORD.descendants()))
    assert attributes <= set(schema.ATTRIBUTES)


def both_ways(mapper, raw):
    """What the record gives as plain bytes, if it is plain, and what it gives through lxml."""
    outcomes = []
    for read in (
        lambda notify: mapper.parser.parse_plain(raw.standalone(), raw.file, raw.line, notify),
        lambda notify: mapper.parser.parse(
            mapper.reader.element(raw, notify), raw.file, raw.line, notify
        ),
    ):
        diagnostics = []
        try:
            outcomes.append((read(diagnostics.append), [each[:3] for each in diagnostics]))
        except NotPlainError:
            outcomes.append(None)
        except RecordError as error:
            outcomes.append(error.diagnostic.code)
    return outcomes


SAMPLES = [raw.standalone() for raw in cut_records([FIXTURES / "primavera.xml"], print)]
PIECES = [
    *(
        b"<",
        b">",
        b"&",
        b"&amp;",
        b"&#13;",
        b"&#0;",
        b"&#x1F3FA;",
        b"&nbsp;",
        b"]]>",
        b"\x01",
        b"\xe4",
    ),
    *(
        b"\xc2\x92",
        b"\r\n",
        b"text",
        b'"',
        b"/",
        b"<!-- a > b -->",
        b"<![CDATA[a<b&c]]>",
        b"<b>x</b>",
    ),
    *(b"<lido:term>t</lido:term>", b"</lido:term>", b"<lido:term/>", b"<x:y/>", b' a="1>2"', b" "),
]


@given(
    st.sampled_from(SAMPLES),
    st.lists(
        st.tuples(st.floats(0, 1), st.booleans(), st.sampled_from(PIECES), st.integers(0, 3)),
        max_size=2,
    ),
)
def test_reading_plain_bytes_agrees_with_lxml(data, edits):
    for where, after_tag, piece, cut in edits:
        at = int(where * (len(data) - 1))
        at = data.index(b">", at) + 1 if after_tag and b">" in data[at:] else at
        data = data[:at] + piece + data[at + (0 if after_tag else cut) :]
    plain, checked = both_ways(RecordMapper(lido2rdf.Settings()), RawRecord(data, "a.xml", 1))
    assert checked is not None
    assert plain in (None, checked)


def test_real_records_read_alike_both_ways(shared):
    mapper = RecordMapper(lido2rdf.Settings())
    outcomes = [both_ways(mapper, raw) for raw in cut_records([shared / "corpus"], lambda _: None)]
    assert sum(plain is None for plain, _ in outcomes) < 20
    assert all(plain in (None, checked) for plain, checked in outcomes)
