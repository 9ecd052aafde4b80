import io

import pytest
from helpers import BASE, actor, codes, converted, event, export, record, related, select

import lido2rdf

PREFIXES = """
PREFIX crm: <http://www.cidoc-crm.org/cidoc-crm/>
PREFIX dc: <http://purl.org/dc/elements/1.1/>
PREFIX edm: <http://www.europeana.eu/schemas/edm/>
"""
LIFE_ROLE = '<roleActor><conceptID type="occupation">7</conceptID><term>{}</term></roleActor>'


def ada(role="", qualifier="", display="", more="", name="Ada Berg", **attributes):
    content = actor(name, role, qualifier=qualifier, **attributes)
    content = content.replace("</actor>", f"</actor>{more}")
    shown = display and f"<displayActorInRole>{display}</displayActorInRole>"
    return content.replace("<eventActor>", f"<eventActor>{shown}")


def made(*actors, type="jug", kind="Production"):
    return record(descriptive=event(kind, "".join(actors))).replace(">jug<", f">{type}<")


def verdict(lido):
    """Of the first actor: the roles, the authorship, and how far it took part."""
    (read,) = lido2rdf.read_records(io.BytesIO(export(lido)))
    part = read.work.events[0].participations[0]
    share = "performed" if part.performed else "present" if part.present else "absent"
    return " ".join((*(role.key for role in part.acted_as), part.authorship, share))


def links(lido, model="edm"):
    """The last words of the properties that lead to Ada, or from her."""
    graph, _ = converted(lido, model=model)
    node = f"<{BASE}resource/agent/Ada>"
    found = select(graph, f"SELECT ?p {{ {{ ?s ?p {node} }} UNION {{ {node} ?p ?o }} }}")
    return {uri.replace("#", "/").rpartition("/")[2] for uri in found}


@pytest.mark.parametrize(
    ("participant", "expected"),
    [
        (ada("etser", "waarschijnlijk door"), "etched uncertain performed"),
        (ada("probable lithographer"), "lithographed uncertain performed"),
        (ada("Maler", "gemeinsam mit"), "painted affirmed performed"),
        (ada("malíř", "připsáno &amp; okruh"), "painted denied absent"),
        (ada("sculptor", "by a stranger"), "sculpted denied absent"),
        (ada("artist", "published by"), "published affirmed performed"),
        (ada("related artist"), "created denied absent"),
        (ada("peintre", display="élève de Ada Berg"), "painted denied absent"),
        (ada("peintre", display="Ada Berg, élève de David"), "painted affirmed performed"),
        (ada(display="Ada Berg (Verlegerin)"), "published affirmed performed"),
        (ada("Werkstatt", type="corporation"), "produced affirmed performed"),
        (ada("Werkstatt", type="person"), "created denied absent"),
        (ada("Eigentümer", "ehemals"), "owned affirmed absent"),
        (ada("sitter"), "wasDepicted affirmed absent"),
        (ada("Bürgermeisterin"), "wasAssociated affirmed absent"),
        (ada("potter", more=LIFE_ROLE.format("weaver")), "potted affirmed performed"),
        (ada(more=LIFE_ROLE.format("bishop")), "created affirmed performed"),
        (
            ada("Maler der Vorlage", more="<roleActor><term>Stecher</term></roleActor>"),
            "engraved affirmed performed",
        ),
    ],
    ids=lambda value: value if "<" not in value else "",
)
def test_what_an_actor_did_in_a_production(participant, expected):
    assert verdict(made(participant)) == expected


@pytest.mark.parametrize(
    ("type", "roles", "expected"),
    [
        ("lettre", ["expéditeur"], "sent authored affirmed performed"),
        ("lettre", ["expéditeur", "auteur"], "sent contributed affirmed performed"),
        ("parcel", ["sender"], "sent contributed affirmed performed"),
        ("dopis", ["adresát"], "received affirmed absent"),
        ("Feldpostbrief", ["Apotheker", "Empfänger"], "contributed affirmed performed"),
        ("Szenenfoto", ["Tänzerin"], "wasAssociated affirmed absent"),
        ("playbill", ["conductor"], "wasAssociated affirmed absent"),
        ("gramophone record", ["conductor", "photographer"], "conducted affirmed performed"),
        ("photograph", ["poet", "photographer"], "wasAssociated affirmed absent"),
        ("photograph", ["author", "photographer"], "authored affirmed performed"),
        ("book", ["poet", "photographer"], "wroteVerse affirmed performed"),
    ],
)
def test_some_roles_depend_on_what_was_made(type, roles, expected):
    actors = (actor(f"Person {number}", role) for number, role in enumerate(roles))
    assert verdict(made(*actors, type=type)) == expected


def test_an_addressee_is_there_when_the_letter_arrives():
    assert verdict(made(ada("addressee"), kind="Receiving")) == "received affirmed present"
    assert verdict(made(ada("addressee"), kind="Sending")) == "received affirmed absent"


def test_an_event_that_names_the_deed_gives_it_to_an_actor_with_an_occupation():
    assert verdict(made(ada("Pfarrer"), kind="Verfasst")) == "authored affirmed performed"


DEEDS = {"creator", "contributor", "wasPresentAt", "P14_carried_out_by", "P11_had_participant"}


@pytest.mark.parametrize("model", ["edm", "crm", "lido-edm", "lido-crm"])
def test_no_model_credits_a_master_with_a_pupils_work(model):
    own = links(made(ada("painter", "possibly by", name="Ada")), model)
    pupils = links(made(ada("painter", display="Student of Ada", name="Ada")), model)
    assert own & {"creator", "P14_carried_out_by"}
    assert pupils and not pupils & (DEEDS | {"painted"})


def test_an_owner_named_with_the_making_is_an_owner_and_no_maker():
    lido = made(ada("previous owner", name="Ada"))
    assert "hasMet" in links(lido) and not links(lido) & DEEDS
    assert "P51_has_former_or_current_owner" in links(lido, "crm")
    assert not links(lido, "crm") & DEEDS


def test_an_occupation_stays_as_text_and_is_no_role_in_the_crm():
    graph, _ = converted(made(ada("potter", more=LIFE_ROLE.format("weaver"))), model="crm")
    role = "<http://www.cidoc-crm.org/cidoc-crm/P14.1_in_the_role_of>"
    assert select(graph, f"SELECT ?label {{ [] {role}/rdfs:label ?label }}") == {"potter"}
    notes = select(graph, PREFIXES + "SELECT ?note { [] crm:P3_has_note ?note }")
    assert any("weaver" in note for note in notes)


def test_a_role_in_the_only_name_is_no_part_of_it_and_the_event_keeps_its_uri():
    graph, _ = converted(made(ada("Drucker", display="Ada (Drucker)", name="")))
    agents = select(graph, PREFIXES + "SELECT ?agent { [] dc:contributor ?agent }")
    assert agents == {f"{BASE}resource/agent/Ada"}
    named, _ = converted(made(ada("Drucker", name="Ada (Drucker)")))
    events = PREFIXES + "SELECT ?event { ?event a edm:Event }"
    assert select(graph, events) == select(named, events) != set()


def test_a_role_whose_uri_says_the_opposite_is_followed_in_neither_sense():
    uri = "<conceptID>http://id.loc.gov/vocabulary/relators/pht</conceptID>"
    lido = made(ada("sitter").replace("<roleActor>", f"<roleActor>{uri}"))
    assert verdict(lido) == "wasAssociated affirmed absent"
    assert "contradiction" in codes(converted(lido)[1])


@pytest.mark.parametrize(
    ("term", "key"),
    [
        ("Rückseite von", "isVersoOf"),
        ("recto van", "isRectoOf"),
        ("verso", "sharesSupportWith"),
        ("external link", "hasReference"),
        ("autre état", "isOtherStateOf"),
        ("je součástí", "isPartOf"),
    ],
)
def test_common_relations_are_known(term, key):
    lido = export(record(descriptive=related(term, name="Sketch")))
    (read,) = lido2rdf.read_records(io.BytesIO(lido))
    assert read.work.related[0].kind.key == key


def test_a_teacher_did_not_carry_out_the_pupils_work():
    assert verdict(made(ada("teacher"))) == "taught affirmed present"


@pytest.mark.parametrize(
    ("type", "role"), [("negative", "wasAssociated"), ("collage", "createdAsArtist")]
)
def test_an_artist_beside_its_photographer_did_not_take_the_photograph(type, role):
    lido = made(ada("artist"), actor("Bo Lind", "photographer"), type=type)
    assert verdict(lido).startswith(role)


@pytest.mark.parametrize(
    ("type", "role"), [("playbill", "wasAssociated"), ("drawing", "designedCostume")]
)
def test_a_costume_designer_made_the_sketch_but_not_the_playbill(type, role):
    assert verdict(made(ada("costume designer"), type=type)).startswith(role)


def test_an_architect_did_not_make_the_picture_of_the_house():
    uri = "http://vocab.getty.edu/aat/300024987"
    architect = ada("architect").replace("<roleActor>", f"<roleActor><conceptID>{uri}</conceptID>")
    lido = made(architect, actor("Bo Lind", "photographer"), type="postcard")
    assert verdict(lido) == "wasAssociated affirmed absent"
    graph, _ = converted(lido, model="crm")
    assert select(graph, "SELECT ?role { [] rdfs:seeAlso ?role }") == {uri}


def test_a_title_may_tell_that_the_work_is_a_photograph():
    lido = made(ada("designer"), actor("Bo Lind", "photographer"), type="document")
    assert verdict(lido) == "designed affirmed performed"
    assert verdict(lido.replace(">A jug<", ">A jug (slide)<")) == "wasAssociated affirmed absent"
