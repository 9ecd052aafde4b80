import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lido2rdf.vocabulary import Vocabulary, media_format, media_type_of

V = Vocabulary()
LIDO = "http://terminology.lido-schema.org/"
PAINTERS = "http://vocab.getty.edu/aat/300025136"


def key(table, *terms, uris=(), language=None):
    row = table.find(uris, terms, language)
    return row and row.key


@pytest.mark.parametrize(
    "uri",
    [
        "https://terminology.lido-schema.org/lido00007/",
        " lido00007\n",
        LIDO + "eventType/production",
        "http://erlangen-crm.org/current/E12_Production",
        "http://www.cidoc-crm.org/crm-concepts/#E12",
        "www.cidoc-crm.org/rdfs/cidoc-crm-english-label#E12.Production",
        "E12_Production",
        "https://event-types.museum-digital.org/1",
    ],
)
def test_a_uri_is_found_in_any_spelling_also_as_a_term(uri):
    assert key(V.event_types, uris=[uri]) == key(V.event_types, uri) == "production"


def test_a_crm_property_keeps_its_direction():
    assert key(V.relations, uris=["P46_is_composed_of"]) == "hasPart"
    assert key(V.relations, uris=["P46i_forms_part_of"]) == "isPartOf"
    assert key(V.relations, uris=["P46B.forms_part_of"]) == "isPartOf"
    assert key(V.relations, uris=["http://www.wikidata.org/entity/P46"]) is None


def test_a_relator_code_counts_as_an_identifier_but_not_as_a_word():
    assert key(V.roles, uris=["pht"]) == "photographed"
    assert key(V.roles, "art") is None


def test_a_uri_wins_over_a_term():
    assert key(V.event_types, "Weihe", uris=[LIDO + "lido00011"]) == "use"


def test_a_vague_uri_yields_to_a_telling_term():
    assert key(V.event_types, "Ereignis", "Fund", uris=[LIDO + "lido00003"]) == "finding"
    assert key(V.event_types, "Picknick", uris=[LIDO + "lido00003"]) == "unspecified"
    assert key(V.roles, "Münzstand", uris=["http://id.loc.gov/vocabulary/relators/ctb"]) == "issued"


def test_a_term_that_speaks_of_another_work_is_believed_against_its_uri():
    assert key(V.event_types, "Designing", "Vorlage", uris=[LIDO + "lido00224"]) == "modelCreation"
    assert key(V.event_types, "Herstellung (Abgebildetes Objekt)", uris=["lido00007"]) is None
    assert key(V.roles, "Maler (Vorlage)", uris=[PAINTERS]) is None
    assert key(V.roles, "Maler (Öl)", uris=[PAINTERS]) == "painted"


@pytest.mark.parametrize(
    "term",
    [
        *("Fotograf/in", "Fotograf/-in", "Fotografin", "Fotograf*in", "Fotograf(in)", "FotografIn"),
        *("Fotograf:in", "Fotograf_innen", "Fotograf / Fotografin", "Fotograf*in (Person)"),
        *("fotógrafa", "fotografa", "photographe", "VALOKUVAAJA", "Fotograf?", "Fotograf_3100_2"),
        unicodedata.normalize("NFD", "Fotógrafo"),
    ],
)
def test_a_role_is_found_in_any_gender_case_and_form(term):
    assert key(V.roles, term) == "photographed"


@pytest.mark.parametrize(
    ("term", "role"),
    [
        ("Archäologin", "excavated"),
        ("Dargestellte", "wasDepicted"),
        ("dessinatrice", "drew"),
        ("pittrice", "painted"),
        ("pintor/a", "painted"),
        ("Hersteller/in (Firma/Fabrikant/Manufaktur)", "produced"),
        ("Maler (zugeschrieben)", "painted"),
    ],
)
def test_other_endings_and_harmless_remarks_are_dropped(term, role):
    assert key(V.roles, term) == role


@pytest.mark.parametrize(
    ("table", "term"),
    [
        (V.roles, "Maler (Vorlage)"),
        (V.roles, "Maler (ehemals zugeschrieben)"),
        (V.roles, "Maler (Werkstatt)"),
        (V.roles, "Maler (Vorlage) (Person)"),
        (V.roles, "painter (of the original)"),
        (V.roles, "Künstler (Auftraggeber)"),
        (V.roles, "Maler/Verleger"),
        (V.roles, "Malerfreund"),
        (V.roles, "Witwe des Malers"),
        (V.event_types, "Herstellung (Abgebildetes Objekt)"),
        (V.event_types, "Herstellung (Restaurierung)"),
        (V.event_types, "Zerstörung (geplant)"),
        (V.relations, "Teil von (ehemals)"),
        (V.relations, "Kopie nach?"),
        (V.qualifiers, "zugeschrieben (früher)"),
        (V.natural_types, "bird"),
        (V.natural_types, "Mineralwasserflasche"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_no_meaning_is_guessed(table, term):
    assert key(table, term) is None


def test_a_word_with_two_meanings_needs_its_language_or_another_term():
    assert key(V.roles, "editor") is None
    assert key(V.roles, "editor", language="en-GB") == "edited"
    assert key(V.roles, "editor", language="es") == "published"
    assert key(V.roles, "editor", "Verleger") == "published"


@pytest.mark.parametrize(
    ("text", "qualifier"),
    [
        ("Rembrandt (Werkstatt)", "workshop"),
        ("Workshop of Rubens", "workshop"),
        ("aus der Werkstatt des Peter Vischer", "workshop"),
        ("Cranach-Werkstatt", "workshop"),
        ("attributed to the workshop of Rubens", "workshop"),
        ("Maler, ehemals zugeschrieben", "formerly"),
        ("Guido Reni (Earlier attributed to)", "formerly"),
        ("früher Rembrandt zugeschrieben", "formerly"),
        ("Dürer, irrtümlich zugeschrieben", "rejected"),
        ("naar ontwerp van", "after"),
        ("d’après Poussin", "after"),
        ("Aelst, Willem van (1625/26 - 1683) [Umkreis]", "circle"),
        ("Rubens, Peter Paul (Kreis)", "circle"),
        ("Maler (Kreis)", "circle"),
        ("Bourdon, Sébastien (1616 - 1671) - zugeschrieben", "attributed"),
        ("Claus Willing (wahrscheinlich)", "probably"),
        ("Maler?", "possibly"),
        ("Hals, Frans (?)", "possibly"),
    ],
)
def test_a_qualifier_is_spotted_in_a_text(text, qualifier):
    assert V.qualifier_in(text).key == qualifier


@pytest.mark.parametrize(
    "name",
    [
        *("Wiener Werkstätte", "Atelier Elvira", "Kreis Pinneberg", "Kreis, Wilhelm"),
        *("Glasgow School of Art", "School of Design", "Escuela de Bellas Artes", "Omega Workshop"),
        *("Leonardo da Vinci", "Müller Nachfolger", "Albert-Schweitzer-Schule", "Ilm-Kreis"),
        *("Hals, Dirck (1591 - nach 1656)", "Meier, Hans (1850-?)", "Meier (?-1850)", "?", ""),
        "Hals (Haarlem 1591 - after May 1656)",
    ],
)
def test_a_real_name_holds_no_qualifier(name):
    assert V.qualifier_in(name) is None


@pytest.mark.parametrize(
    "label",
    [
        *("unknown", "Unbekannt", "anoniem", "Okänd", "tuntematon", "inconnu", "Ignoto", "-", "?"),
        *("", "n/a", "N.N.", "N. N.", "[s.n.]", "ohne Ort", "kreisfrei", "unbekannte Künstlerin"),
        *("Unbekannt (Fotografin)", "Fotograf*in unbekannt", "Künstler, unbekannt", "Anon."),
        *("Anonymous Italian painter", "autor desconocido", "Unbekannt, 18. Jh.", "Okänd fabrik"),
    ],
)
def test_a_placeholder_is_known(label):
    assert V.is_placeholder(label)


@pytest.mark.parametrize(
    "label",
    [
        *("Société Anonyme", "Anonimo Gaddiano", "Freyberg, Albert (Lebensdaten unbekannt)"),
        *("Grab des unbekannten Soldaten", "Meister E. S.", "Sn", "Maler", "1900", "王", "Na"),
    ],
)
def test_a_name_is_no_placeholder(label):
    assert not V.is_placeholder(label)


@pytest.mark.parametrize(
    ("text", "mime", "kind"),
    [
        ("JEPG", "image/jpeg", "IMAGE"),
        (".JPG", "image/jpeg", "IMAGE"),
        ("image/jpg", "image/jpeg", "IMAGE"),
        ("Image/TIFF; q=1", "image/tiff", "IMAGE"),
        ("image/x-portable-pixmap", "image/x-portable-pixmap", "IMAGE"),
        ("image/0001.png", "image/png", "IMAGE"),
        ("https://example.org/a.b/c.mp3?x=1.jpg#t", "audio/mpeg", "SOUND"),
        ("video/ogg", "video/ogg", "VIDEO"),
        ("C:\\scans\\Brief.PDF", "application/pdf", "TEXT"),
        ("glb", "model/gltf-binary", "3D"),
        ("https://example.org/object.html", "text/html", None),
    ],
)
def test_a_format_gives_its_mime_and_media_type(text, mime, kind):
    assert media_format(text) == mime
    assert media_type_of(mime) == kind


@pytest.mark.parametrize(
    "text", ["https://example.mov", "https://example.org/jpg", "image/iiif", ""]
)
def test_no_format_is_guessed(text):
    assert media_format(text) is None


@given(st.text() | st.text("Maler in()[]?/_-,:1"))
def test_any_text_gives_a_row_of_the_table_or_nothing(text):
    for table in (V.roles, V.event_types, V.qualifiers):
        assert table.find([text], [text]) in (None, *table)
    assert V.qualifier_in(text) in (None, *V.qualifiers)
    assert V.is_placeholder(text) or any(map(str.isalnum, unicodedata.normalize("NFKC", text)))
