import io
from xml.sax.saxutils import escape

import pytest
import rdflib
from helpers import actor, event, export, record

from lido2rdf.compare import compare, render_html


@pytest.fixture
def visit(page, tmp_path):
    """Opens a comparison. The page may load nothing else, and may report no error."""
    file = tmp_path / "report.html"
    faults = []
    page.on("pageerror", faults.append)
    page.on("dialog", lambda dialog: (faults.append(dialog), dialog.dismiss()))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: request.url == file.as_uri() or faults.append(request.url))

    def open_page(comparison):
        file.write_text(render_html(comparison), encoding="utf-8")
        page.goto(file.as_uri())
        return page

    yield open_page
    assert faults == []


def column(page, model):
    return page.locator(f'.model[data-model="{model}"]')


def nodes(page, model):
    return column(page, model).locator(".graph .name").all_text_contents()


def test_the_chart_and_the_table_show_the_counts_and_sort_from_the_keyboard(visit, primavera):
    page = visit(primavera)
    edm = primavera.models["edm"]
    bar = page.locator(".chart .bar").first
    share = bar.locator(".kept").bounding_box()["width"] / bar.bounding_box()["width"]
    assert share == pytest.approx(edm.kept / edm.values, abs=0.01)

    def order(position):
        cells = page.locator(f"#element-table tbody tr:first-child > :nth-child({position})")
        return cells.evaluate_all("cells => cells.map(cell => Number(cell.dataset.order))")

    before = order(2)
    assert before == [each.values for each in primavera.elements]
    for expected in (sorted(before, reverse=True), sorted(before), before):
        page.get_by_role("button", name="Values").press("Enter")
        assert order(2) == expected

    page.get_by_label("Find").fill("edition")
    page.get_by_role("button", name="displayEdition").press("Enter")
    assert 'crm:P3_has_note "12/50"@en' in page.locator("#element-table").inner_text()
    assert page.locator("#element-table tbody:visible").count() == 1


def test_choosing_a_value_highlights_its_statements_in_every_model(visit, primavera):
    page = visit(primavera)
    page.get_by_role("button", name="painter", exact=True).first.click()
    for model in primavera.models:
        lines = column(page, model).locator(".turtle .hit").all_text_contents()
        assert lines
        assert all("painter" in line for line in lines)
        assert column(page, model).locator(".graph .hit").count()
    assert column(page, "edm").locator(".fate").inner_text().startswith("flattened")
    assert (
        "crm:P14.1_in_the_role_of" in column(page, "crm").locator(".turtle .way").last.inner_text()
    )

    page.keyboard.press("ArrowDown")
    assert page.locator(".value:focus").inner_text() == "Florentine"
    lines = page.locator(".turtle .hit").all_text_contents()
    assert len(lines) >= 4
    assert all("Florentine" in line for line in lines)


def test_the_graph_shows_one_event_and_unfolds(visit, primavera):
    page = visit(primavera)

    def focus_on(event):
        position = page.locator("#focus option", has_text=event).get_attribute("value")
        page.get_by_label("Graph of").select_option(position)

    focus_on("Production")
    assert "Botticelli, Sandro" in nodes(page, "crm")
    focus_on("Restoration")
    for model in primavera.models:
        assert "Restoration" in nodes(page, model)
        assert "Botticelli, Sandro" not in nodes(page, model)

    before = nodes(page, "edm")
    column(page, "edm").locator('.graph [tabindex="0"]').press("Enter")
    assert set(before) < set(nodes(page, "edm"))
    page.get_by_role("button", name="painter", exact=True).first.click()
    assert page.locator("#focus option:checked").inner_text().startswith("Production")


def test_the_turtle_is_turtle(visit, primavera):
    page = visit(primavera)
    for model, shown in primavera.shown[0].models.items():
        lines = column(page, model).locator(".turtle div").all_text_contents()
        assert len(rdflib.Graph().parse(data="\n".join(lines))) == len(shown.statements)


def test_a_narrow_screen_needs_no_scrolling_sideways(visit, page, primavera):
    page.set_viewport_size({"width": 360, "height": 700})
    visit(primavera)
    too_wide = "all => all.filter(each => each.scrollWidth > each.clientWidth + 1).length"
    assert page.locator("html, .scroll").evaluate_all(too_wide) == 0


def test_markup_in_a_record_stays_text(visit):
    title = "</script><script>alert(1)</script><img src=x onerror=alert(2)><!--"
    text = escape(title)
    hostile = record(text, text, descriptive=event(text, actor(text, text)))
    page = visit(compare([io.BytesIO(export(hostile))], ["edm", "europeana"]))
    page.locator(".value").nth(2).click()
    assert page.locator('.value[aria-pressed="true"]').inner_text() == title
    assert title in column(page, "edm").locator(".turtle .hit").inner_text()
    assert "Europeana needs" in column(page, "europeana").inner_text()
    assert (page.locator("script").count(), page.locator("img").count()) == (2, 0)
