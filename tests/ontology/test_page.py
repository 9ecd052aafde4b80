from helpers import actor, event, export, record, run

HOSTILE = '&lt;script&gt;alert(1)&lt;/script&gt; &amp; "Söhne" \\ ]]&gt;'


def with_role(role, id="rec-1"):
    return record(id, descriptive=event("production", actor("Anna Berg", role)))


def test_the_page_stands_alone_and_shows_the_hierarchy(page, tmp_path):
    run("ontology", "-", "-o", tmp_path / "page.html", stdin=export(with_role(HOSTILE)))
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "page.html").as_uri())
    assert [each for each in requests if not each.startswith(("file:", "data:"))] == []
    assert page.locator("script").count() == 0
    assert page.get_by_text("<script>alert(1)</script>").count() == 1
    dangling = """[...document.querySelectorAll('a[href^="#"]')].map(a => a.getAttribute('href'))
        .filter(href => !document.getElementById(href.slice(1)))"""
    assert page.evaluate(dangling) == []
    page.click('.tree li:has(> a[href="#executed"]) a[href="#painted"]')
    assert "Maler" in page.inner_text("article:target")
