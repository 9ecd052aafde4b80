import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lido2rdf.vocabulary import Vocabulary

V = Vocabulary()
READ = V.attributions


def keys(wording):
    return wording and " ".join(row.key for row in (*wording.roles, *wording.qualifiers))


def rows(text):
    """Each line is a text, an equals sign and the keys that it gives."""
    pairs = (line.split("=") for line in text.strip().splitlines())
    return [(left.strip(), right.strip()) for left, right in pairs]


@pytest.mark.parametrize(
    ("term", "expected"),
    rows("""
        possible silversmiths = wroughtSilver possibly
        peintre présumé = painted probably
        malarz (przypisywany) = painted attributed
        engraver after = engraved after
        naar foto van = after
        after own design by = designed
        Circle/School of = circle school
        copy by = copied
        copyist of = copy
        Vorlagenzeichner = drew after
        autore dell'originale = authored after
        designer of the original model = designed after
        autor předlohy = authored after
        Drucker und Verleger = printed published
        Bildhauer und Werkstatt = sculpted withWorkshop
        Werkstatt des Bildhauers = sculpted workshop
        studio potter = potted
        Hofmalerin = painted
        attributed dial maker = executed attributed
        painters (artists) = painted
        depicted artist = wasDepicted
        ehemaliger Besitzer = owned
        original owner = owned
        Stecher (Platte 2) = engraved
        ΖΩΓΡΑΦΟΣ = painted
    """),
)
def test_a_role_is_read_from_its_parts(term, expected):
    assert keys(READ.wording(term)) == expected


@pytest.mark.parametrize(
    "term",
    [
        *("Witwe des Malers", "Malerfreund", "artist's father", "frame designer", "non-artist"),
        *("assistant architect", "Lehrer des Künstlers", "Künstler (Auftraggeber)"),
    ],
)
def test_a_word_that_could_change_the_role_leaves_it_unknown(term):
    assert READ.wording(term) is None


@pytest.mark.parametrize(
    ("term", "expected"),
    rows("""
        wohl von = probably
        attribué à l'atelier de = attributed workshop
        mogelijk kopie naar = possibly copy
        strongly attributed to = attributed
        attributed, according to Bredius = attributed traditionally
        laut Signatur = signed
        signed and dated = signed jointly
        in collaboration with = jointly
        & workshop = withWorkshop
        a dílna = withWorkshop
        and workshop of = workshop
        or studio = alternatively workshop
        assistant = workshop
        possibly published by = published possibly
        after a sketch = after
    """),
)
def test_a_qualifier_is_read_from_its_parts(term, expected):
    assert keys(READ.wording(term, as_qualifier=True)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    rows("""
        élève de Ferdinand Bol = pupil
        uczeń Ferdinanda Bola = pupil
        Bol műhelye = workshop
        Bol-Schüler = pupil
        Studio of F. Bol (Dutch, 1616 - after 1680) = workshop
        Werkstatt Ferdinandus Bollius = workshop
        Engraved by Smith after Bol = after
        Bol (attribution rejected in 1982) = rejected
        Ferdinand Bol (1616-1680), Maler, Umkreis = circle
        früher Bol zugeschrieben = formerly
        not by Bol = rejected
        Bol and workshop = withWorkshop
        Ferdinand Bol (?) = possibly
    """),
)
def test_a_display_text_qualifies_its_actor(text, expected):
    assert expected in [row.key for row in READ.qualifiers_in(text, ["Bol, Ferdinand"])]


@pytest.mark.parametrize(
    ("text", "name"),
    rows("""
        Ferdinand Bol (1616-1680), leerling van Rembrandt = Bol, Ferdinand
        Bol, Rembrandt-Schüler = Bol, Ferdinand
        Bol, trained in the workshop of Rembrandt = Bol, Ferdinand
        Bol, follower of Rembrandt = Bol, Ferdinand
        Ferdinand Bol after Rembrandt = Bol, Ferdinand
        Ferdinand Bol (früher Rembrandt zugeschrieben) = Bol, Ferdinand
        Bol, many works formerly attributed to him are by Flinck = Bol, Ferdinand
        Bol, probably born in Dordrecht = Bol, Ferdinand
        Bol (Dutch school) = Bol, Ferdinand
        Copy by Bol = Bol, Ferdinand
        Jan Brueghel II, pupil of Jan Brueghel I = Brueghel, Jan II
        O. Müller = Müller, Otto
        Art Smith = Smith, Arthur
        Steingutfabrik, Frankfurt (Oder) = Steingutfabrik
    """),
)
def test_a_biography_or_another_artists_name_qualifies_nobody(text, name):
    assert READ.qualifiers_in(text, [name]) == ()


@pytest.mark.parametrize(
    "name",
    [
        *("Lasker-Schüler, Else", "H. Schüler", "The Studio", "Jacobi, Atelier"),
        *("Flowers, Art Metal Worker", "School of Practical Engineering", "Werkstatt Hagenauer"),
    ],
)
def test_a_name_with_a_qualifiers_word_in_it_is_a_name(name):
    assert READ.qualifiers_in(name) == ()


def test_an_occupation_is_known_in_compounds_and_any_gender():
    assert all(map(READ.is_occupation, ("Finanzministerin", "Königin", "polityk", "physician")))
    assert not any(map(READ.is_occupation, ("Lithograf", "Holzflößer", "")))


@pytest.mark.parametrize(
    "label",
    [
        *("Artist not identified", "Künstler nicht überliefert", "vervaardiger niet bekend"),
        *("auteur non identifié", "pittore anonimo bolognese", "autor sin identificar"),
        *("Konstnär ej känd", "Tekijä ei tiedossa", "Autor neidentificat", "Malarz nieokreślony"),
        *("Autor neuveden", "Neznámy maliar", "Ismeretlen magyar festő", "ΑΓΝΩΣΤΟΣ ΔΗΜΙΟΥΡΓΟΣ"),
        *("Autor não identificado", "Ubekendt", "Ukjent fotograf", "Неизвестен художник"),
        *("Nepoznati autor", "Neznani avtor", "Tundmatu kunstnik", "Nezināms autors"),
        *("Nežinomas dailininkas", "Ealaíontóir anaithnid", "Awtur mhux magħruf"),
        *("Unknown Venetian painter", "Anonymous Antwerp master", "Artist once known"),
    ],
)
def test_nobody_is_known_in_every_language_of_the_union(label):
    assert V.is_placeholder(label)


@pytest.mark.parametrize(
    "label",
    ["Not Vital", "Ni Zan", "Nie, Yuan", "Anonymous Master of Frankfurt", "Anonima Castelli"],
)
def test_a_name_with_such_a_word_is_somebody(label):
    assert not V.is_placeholder(label)


def test_nearly_all_terms_that_museums_use_are_understood(shared):
    with (shared / "terms/roles-in-use.tsv").open(encoding="utf-8") as file:
        entries = list(csv.DictReader(file, delimiter="\t"))
    unknown = [
        entry
        for entry in entries
        if not READ.wording(
            entry["term"], entry["language"], as_qualifier="qualifier" in entry["source"]
        )
        and not READ.is_occupation(entry["term"])
    ]
    assert sum(int(entry["count"]) for entry in unknown) <= 10, unknown


WORDS = "Bol after of von and or ( ) , : - ? / & Maler workshop attributed Vorlage laut 1650 É"


@given(st.lists(st.sampled_from(WORDS.split()), max_size=7).map(" ".join) | st.text())
def test_any_text_gives_rows_of_the_tables_or_nothing(text):
    for wording in filter(None, (READ.wording(text), READ.wording(text, as_qualifier=True))):
        assert all(row.key in V.roles for row in wording.roles)
        assert all(row.key in V.qualifiers for row in wording.qualifiers)
    for names in ([], ["Bol"]):
        assert all(row.key in V.qualifiers for row in READ.qualifiers_in(text, names))
        assert all(row.key in V.roles for row in READ.roles_in(text, names))
    assert READ.without_role(text, ["Maler"]) in text
