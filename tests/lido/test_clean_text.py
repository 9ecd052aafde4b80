import pytest
from emitters.europeana.delivered import resource, shown
from helpers import codes, converted, record, select


def described(text):
    return (
        "<objectDescriptionWrap><objectDescriptionSet><descriptiveNoteValue>"
        f"{text}</descriptiveNoteValue></objectDescriptionSet></objectDescriptionWrap>"
    )


@pytest.mark.parametrize("model", ["edm", "crm", "lido-edm", "lido-crm"])
def test_no_model_publishes_a_folder_of_the_museums_drive(model):
    content = (
        r'<resourceID type="local" source="\\srv\lenders\db.mdb">Q:\lenders\2.tif</resourceID>'
        r"<path>Q:\lenders\3.tif</path>"
    )
    text = record(
        identification=described(r"Letter in Q:\lenders\4.pdf."),
        admin=resource(r"Q:\lenders\1.tif", content=content),
    )
    graph, report = converted(text, model=model)
    output = graph.serialize(format="nt")
    assert "lenders" not in output.lower()
    assert "Letter in 4.pdf." in output
    assert "private-path" in codes(report)


def test_html_is_cleaned_and_the_extension_keeps_it():
    title = "<![CDATA[<em>Vue</em> de Lyon, h < 5]]>"
    graph, _ = converted(
        shown(title=title, identification=described("&lt;p&gt;&amp;nbsp;&lt;/p&gt;"))
    )
    assert select(graph, "SELECT ?t { [] dc:title|dc:description ?t }") == {"Vue de Lyon, h < 5"}
    graph, _ = converted(shown(title=title), model="lido-edm")
    assert "<em>Vue</em> de Lyon, h < 5" in map(str, graph.objects())


def test_a_value_that_is_all_markup_is_not_lost():
    graph, _ = converted(shown(identification=described('&lt;img src="a.png"&gt;')))
    assert select(graph, "SELECT ?t { [] dc:description ?t }") == {'<img src="a.png">'}
