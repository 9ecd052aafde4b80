import io

from helpers import actor, event, export, record, related

from lido2rdf.compare import compare, render_html
from lido2rdf.compare.tracing import graph, pools


def large_record():
    parts = []
    for number in range(44):
        content = actor(f"Maker {number}", ("painter", "lender")[number % 2])
        content += f"<eventDate><displayDate>about {1500 + number}</displayDate></eventDate>"
        parts.append(event(("production", "exhibition")[number % 2], content))
        parts.append(related("copy of", name=f"Work {number}"))
    return export(record(descriptive="".join(parts)))


def test_a_large_record_gets_the_report_that_it_would_get_context_by_context(monkeypatch):
    pooled = render_html(compare([io.BytesIO(large_record())]))
    monkeypatch.setattr(pools, "_MOST_TRACED_ALONE", 10**6)
    monkeypatch.setattr(graph, "_WORTH_AN_INDEX", 10**6)
    assert pooled == render_html(compare([io.BytesIO(large_record())]))
