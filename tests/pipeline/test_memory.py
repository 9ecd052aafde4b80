"""What a converter remembers of earlier records must never show in its output."""

import pytest
from helpers import FIXTURES, actor, event, export, record, related

from lido2rdf import Settings
from lido2rdf.emitters import load_model
from lido2rdf.lido import tags
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.sources import cut_records

MODELS = [("edm", {}), ("crm", {}), ("lido-crm", {}), ("lido-edm", {"proxies": True})]
PLACE = "http://id.example.org/place"
IMAGE = f"<resourceWrap><resourceSet><resourceRepresentation><linkResource>{PLACE}</linkResource></resourceRepresentation></resourceSet></resourceWrap>"


def statements(mapper, raw, model):
    out = mapper.statements(mapper.record(raw, lambda _: None), model)
    return list(out.triples()), out.uris.own


def check(raws, name, settings):
    """Each record by a mapper that has seen them all, and by one that has seen nothing."""
    model, seasoned, fresh = (
        load_model(name),
        RecordMapper(Settings(**settings)),
        RecordMapper(Settings(**settings)),
    )
    for raw in raws * 2:
        statements(seasoned, raw, model)
    assert seasoned.memory.entities
    for raw in raws:
        fresh.parser = type(fresh.parser)(fresh.settings, fresh.interpreter)
        assert statements(seasoned, raw, model) == statements(fresh, raw, model)


@pytest.mark.parametrize(("name", "settings"), MODELS)
def test_repeated_elements_give_each_record_its_own_statements(name, settings, tmp_path):
    where = f'<eventPlace><place><placeID type="URI">{PLACE}</placeID></place></eventPlace>'
    same = event("Production", actor("unknown", "painter") + where) + related(
        "part of", name="Altar"
    )
    heads = [
        "",
        f"<objectPublishedID>{PLACE}</objectPublishedID>",
        "<category><term>Biological Object</term></category>",
    ]
    records = (
        record(f"r{n}", head=head, descriptive=same, admin=IMAGE) for n, head in enumerate(heads)
    )
    (tmp_path / "a.xml").write_bytes(export(*records))
    check(list(cut_records([tmp_path, FIXTURES / "primavera.xml"], print)), name, settings)


@pytest.mark.parametrize(("name", "settings"), MODELS[2:])
def test_so_do_those_of_real_records(shared, name, settings):
    check(list(cut_records([shared / "corpus"], lambda _: None))[::12], name, settings)


def test_a_parser_that_has_to_forget_gives_the_same(monkeypatch):
    raws = list(cut_records([FIXTURES / "primavera.xml"], print)) * 4
    model, roomy = load_model("lido-crm"), RecordMapper(Settings())
    expected = [statements(roomy, raw, model) for raw in raws]
    monkeypatch.setattr(tags, "_KNOWN_BYTES", 350_000)
    cramped, generations = RecordMapper(Settings()), []
    for raw, wanted in zip(raws, expected, strict=True):
        assert statements(cramped, raw, model) == wanted
        generations.append(cramped.memory)
    assert len(set(generations)) > 1
