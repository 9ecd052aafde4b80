import io

from helpers import event, export, record, related

from lido2rdf.compare import compare
from lido2rdf.compare.questions import path_length


def compared(records, models=("edm",), **options):
    return compare([io.BytesIO(export(*records))], models, **options)


def question(comparison, key):
    return next(each for each in comparison.questions if each.key == key)


def test_the_path_to_a_birth_is_longer_in_the_crm(primavera):
    born = question(primavera, "born").models
    assert (born["edm"].path_length, born["crm"].path_length) == (2, 5)
    assert born["edm"].example == "1445"


def test_a_path_is_the_shortest_way_in_either_direction():
    assert path_length("?work a:b/a:c ?x .\n?y a:d ?x .\n?y a:e ?answer .\n?x a:f ?z .") == 4


def test_edm_takes_any_derivative_for_a_copy():
    records = [record("1", descriptive=related("copy of", name="A bowl"))]
    records.append(record("2", descriptive=related("reproduction of", name="A vase")))
    copy = question(compared(records, ("edm", "crm", "lido-edm")), "copy")
    assert copy.stated == 1
    assert [answer.records for answer in copy.models.values()] == [2, 1, 1]
    assert copy.models["edm"].remark


def test_a_restoration_is_asked_for_in_the_records_own_word():
    date = "<eventDate><displayDate>1982</displayDate></eventDate>"
    kinds = ("Restaurierung", "Ausstellung")
    records = [record(kind, descriptive=event(kind, date)) for kind in kinds]
    answer = question(compared(records), "restored").models["edm"]
    assert (answer.records, answer.example) == (1, "1982")
