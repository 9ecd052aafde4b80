import io

from helpers import actor, event, export, record

from lido2rdf.compare import compare


def compared(records, models=("edm",), **options):
    return compare([io.BytesIO(export(*records))], models, **options)


def test_mentions_become_fewer_resources():
    known = "<actorID>http://vocab.getty.edu/ulan/500015254</actorID>"
    makers = [actor("Ada"), actor("Ada"), actor("Sandro", about=known), actor("unknown")]
    records = [record(n, descriptive=event("production", each)) for n, each in enumerate(makers)]
    actors = compared(records).models["edm"].entities["actors"]
    # Each record names its museum too.
    assert (actors.mentions, actors.resources, actors.with_outside_uri) == (8, 4, 1)


def test_a_model_that_writes_names_as_text_makes_no_resources(plug_in):
    plug_in("out.add_texts(work, term('name'), record.sources[0].labels)")
    comparison = compared([record()], ("plug",))
    actors = comparison.models["plug"].entities["actors"]
    assert (actors.mentions, actors.resources) == (1, 0)
    assert comparison.questions[0].models["plug"].records is None
    assert comparison.notes == ["The questions were not asked of plug: there is no SPARQL for it."]
