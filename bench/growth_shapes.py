"""Writes exports in which one thing occurs very often. Each shape takes that number."""

from itertools import product

WORDS = ["".join(each).title() for each in product(*["bdgklmnprst", "aeiou"] * 3)][::7]
EVENT_TYPES = ("Production", "Exhibition", "Restoration", "Acquisition")
IDENTIFICATION, RELATION = "objectIdentificationWrap/", "objectRelationWrap/"
NOTE = IDENTIFICATION + "objectDescriptionWrap/objectDescriptionSet/descriptiveNoteValue"
NUMBER = IDENTIFICATION + "repositoryWrap/repositorySet/workID"


def xml(path, *content):
    text = "".join(map(str, content))
    for name in reversed(path.split("/")):
        text = f"<{name}>{text}</{name.split()[0]}>"
    return text


def record(id, *described, title="A jug", head="", admin="", museum="Museum"):
    name = xml(IDENTIFICATION + "titleWrap/titleSet/appellationValue", title)
    type = xml("objectClassificationWrap/objectWorkTypeWrap/objectWorkType/term", "jug")
    source = xml("recordSource/legalBodyName/appellationValue", museum)
    own = xml("recordWrap", xml("recordID", id), source)
    return xml(
        "lido",
        xml("lidoRecID", id) + head,
        xml('descriptiveMetadata xml:lang="en"', type, name, *described),
        xml("administrativeMetadata", own, admin + image("main")),
    )


def span(first, last):
    return xml("earliestDate", first) + xml("latestDate", last)


def life(n):
    born = 1400 + n % 500
    return born, born + 30 + n // 500 * 5 % 60


def event(*content, type="Production"):
    return xml("eventWrap/eventSet/event", xml("eventType/term", type), *content)


def date(n):
    return xml("eventDate/date", span(1400 + n % 500, 1400 + n % 500 + n // 500))


def actor(name, about="", role="painter"):
    described = xml("actor", xml("nameActorSet/appellationValue", name), about)
    return xml("eventActor/actorInRole", described, xml("roleActor/term", role))


def place(name, about=""):
    return xml("eventPlace/place", xml("namePlaceSet/appellationValue", name), about)


def whole_event(n, who):
    return event(actor(WORDS[who]), date(n), place(WORDS[who]), type=EVENT_TYPES[n % 4])


def related(id, relation="part of", order=""):
    thing = xml("relatedWork", xml("displayObject", f"Work {id}"), xml("object/objectID", id))
    path = RELATION + "relatedWorksWrap/relatedWorkSet" + (order and f' sortorder="{order}"')
    return xml(path, thing, xml("relatedWorkRelType/term", relation))


def subject(*content):
    return xml(RELATION + "subjectWrap/subjectSet/subject", *content)


def file(n):
    return xml("resourceRepresentation/linkResource", f"https://example.org/{n}.jpg")


def image(n, credit="Museum", files=""):
    rights = xml("rightsResource", xml("rightsType/term", "CC0"), xml("creditLine", credit))
    return xml("resourceWrap/resourceSet", file(n), files, rights)


def measurement(n):
    about = xml("measurementType", "height") + xml("measurementUnit", "cm")
    path = "objectMeasurementsWrap/objectMeasurementsSet/objectMeasurements/measurementsSet"
    return xml(IDENTIFICATION + path, about, xml("measurementValue", f"{n},5"))


def times(count, part):
    return "".join(map(part, range(count)))


def in_one_record(part, around=str):
    return lambda count: record("large", around(times(count, part)))


def in_each_record(make):
    return lambda count: times(count, make)


def at(path):
    return lambda n: xml(path, WORDS[n])


def published(id):
    return xml("objectPublishedID", f"https://id.example.org/{id}")


def dated_actor(name, n):
    return event(actor(name, xml("vitalDatesActor", span(*life(n)))), date(n + 20))


def in_two_blocks(lang):
    def shape(count):
        first, second = (
            times(count, lambda n, end=end: subject(xml("subjectConcept/term", WORDS[n], end)))
            for end in ("", "s")
        )
        return record(
            "large", first, f'</descriptiveMetadata><descriptiveMetadata xml:lang="{lang}">', second
        )

    return shape


ONE_RECORD = {
    "events": in_one_record(lambda n: whole_event(n, n)),
    "events of one actor": in_one_record(lambda n: whole_event(n, 0)),
    "related events": in_one_record(
        lambda n: xml("relatedEventSet/relatedEvent/event", xml("eventType/term", "Use"), date(n)),
        event,
    ),
    "actors": in_one_record(lambda n: actor(WORDS[n]), event),
    "actors with lives": in_one_record(lambda n: dated_actor(WORDS[n], n)),
    "unknown actors": in_one_record(lambda n: actor("unknown", xml("actorID", n)), event),
    "roles of one actor": in_one_record(lambda n: actor("Weber", role=WORDS[n]), event),
    "names of one actor": in_one_record(
        at("nameActorSet/appellationValue"), lambda names: event(actor("Weber", names))
    ),
    "places": in_one_record(lambda n: place(WORDS[n]), event),
    "containing places": in_one_record(
        at("partOfPlace/namePlaceSet/appellationValue"), lambda wider: event(place("Au", wider))
    ),
    "materials": in_one_record(
        at("eventMaterialsTech/materialsTech/termMaterialsTech/term"), event
    ),
    "subjects": in_one_record(lambda n: subject(at("subjectConcept/term")(n))),
    "terms of one subject": in_one_record(at("term"), lambda t: subject(xml("subjectConcept", t))),
    "classifications": in_one_record(
        at("objectClassificationWrap/classificationWrap/classification/term")
    ),
    "titles": in_one_record(at(IDENTIFICATION + "titleWrap/titleSet/appellationValue")),
    "notes": in_one_record(at(NOTE)),
    "inventory numbers": in_one_record(at(NUMBER)),
    "measurements": in_one_record(measurement),
    "unknown elements": in_one_record(lambda n: xml(f"field{n}", WORDS[n])),
    "related works": in_one_record(lambda n: related(f"work-{n}")),
    "parts in reverse order": in_one_record(lambda n: related(f"p{n}", "has part", str(99999 - n))),
    "images": lambda count: record("large", admin=times(count, image)),
    "files of one image": lambda count: record("large", admin=image("x", files=times(count, file))),
    "subjects in two languages": in_two_blocks("de"),
    "subjects in two blocks of one language": in_two_blocks("en"),
}

MANY_RECORDS = {
    "versions of one record": in_each_record(lambda n: record("one", at(NOTE)(n))),
    "objects with one lidoRecID, and references to it": in_each_record(
        lambda n: record("one", title=WORDS[n]) + record(f"r{n}", related("one"))
    ),
    "repeats of one record": in_each_record(lambda n: record("one")),
    "versions that refer to a record": lambda count: (
        times(count, lambda n: record("one", at(NOTE)(n), related("set"))) + record("set")
    ),
    "objects with one published URI": in_each_record(lambda n: record(n, head=published("one"))),
    "museums with one object": in_each_record(
        lambda n: record(n, at(NOTE)(n), head=published("one"), museum=WORDS[n])
    ),
    "objects with one inventory number": in_each_record(lambda n: record(n, xml(NUMBER, "K 1"))),
    "parts of one whole": lambda count: (
        record("set", times(count, lambda n: related(f"p{n}", "has part", str(n + 1))))
        + times(count, lambda n: record(f"p{n}", related("set")))
    ),
    "credits for one image": in_each_record(lambda n: record(n, admin=image("one", WORDS[n]))),
    "names for one identifier": in_each_record(
        lambda n: record(n, event(actor(WORDS[n], xml("actorID", "https://id.example.org/one"))))
    ),
    "lives for one name": in_each_record(lambda n: record(n, dated_actor("Müller, Jan", n))),
    "dates for one name": in_each_record(lambda n: record(n, event(actor("Müller, Jan"), date(n)))),
    "forenames for one surname": in_each_record(
        lambda n: record(n, dated_actor(f"Müller, {WORDS[n]}", n))
    ),
    "regions for one town": in_each_record(
        lambda n: record(
            n, event(place("Neustadt", at("partOfPlace/namePlaceSet/appellationValue")(n)))
        )
    ),
}


def people(count):
    """An authority file in which as many have one name, and as many more its surname."""
    rows = (
        f"https://people.example.org/{forename}{n},{forename} Müller,{life(n)[0]},{life(n)[1]}\n"
        for n in range(count)
        for forename in ("Jan", WORDS[n])
    )
    return "uri,name,born,died\n" + "".join(rows)
