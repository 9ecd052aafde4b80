import io

import pytest
from helpers import FIXTURES, actor, event, export, record

import lido2rdf
from lido2rdf.emitters import load_model
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.sources import cut_records
from lido2rdf.vocabulary import Table, Vocabulary


@pytest.mark.parametrize("name", ["edm", "crm", "lido-edm", "lido-crm", "europeana", "linked-art"])
def test_an_emitter_looks_nothing_up(name, monkeypatch):
    settings = lido2rdf.Settings(provider="P", default_rights="CC0", default_type="IMAGE")
    mapper, model = RecordMapper(settings), load_model(name)
    raws = cut_records([FIXTURES / "primavera.xml", FIXTURES / "europeana"], lambda _: None)
    records = [mapper.record(raw, lambda _: None) for raw in raws]
    monkeypatch.delattr(Table, "find")
    monkeypatch.delattr(Vocabulary, "is_placeholder")
    for each in records:
        out = mapper.statements(each, model)
        assert model.document(out).content if model.document else out.descriptions


def test_a_plug_in_finds_the_verdicts_in_the_record():
    dated = "<eventDate><displayDate>{}</displayDate></eventDate>".format
    history = event("Design", actor("Ada") + dated(1925)) + event("Production", dated(1980))
    (read,) = lido2rdf.read_records(io.BytesIO(export(record(descriptive=history))))
    design, production = read.work.events
    assert (design.dates_work, production.dates_work) == ("other", "creation")
    assert [role.key for role in design.participations[0].acted_as] == ["designed"]
    assert read.data_provider.value == "Test Museum"
