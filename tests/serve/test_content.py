import gzip
from urllib.parse import urlsplit

import pytest
import rdflib
from helpers import BASE, FIXTURES, ROOT, event, export, record, run
from lxml import html
from rdflib.namespace import DC

BIRD = ROOT.parent / "shared" / "corpus" / "de-mfn-tierstimmen"


@pytest.fixture
def visitor(page):
    """A browser that reaches loopback only. It notes what else a page asks for, and any fault."""
    faults = []

    def restrict(route):
        if urlsplit(route.request.url).hostname == "127.0.0.1":
            return route.continue_()
        faults.append(route.request.url)
        return route.abort()

    page.context.route("**/*", restrict)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda note: "Security Policy" in note.text and faults.append(note.text))
    yield page
    assert not faults


def texts(tree, path):
    return [" ".join(element.text_content().split()) for element in tree.xpath(path)]


def first_found(site, words):
    [address] = html.fromstring(site.get("search", params={"q": words}).text).xpath(
        "(//ul[@class='cards']//a/@href)[1]"
    )
    return html.fromstring(site.get(address).text)


def test_an_object_shows_its_title_image_rights_and_events_in_order(site, visitor, museum):
    asked = []
    visitor.on("request", lambda request: asked.append(request.url))
    visitor.goto(site.uri_of("Große"))
    assert visitor.inner_text("h1") == "Große Schüssel"
    assert visitor.eval_on_selector("figure img", "image => image.naturalWidth") == 1
    assert visitor.inner_text("figcaption") == "Image: CC BY 4.0"
    assert visitor.locator(".when").all_inner_texts() == [
        "-0450",
        "-0020",
        "0950",
        "1990",
        "undated",
    ]
    assert visitor.locator(".actors li").all_inner_texts() == [
        "Ada Töpfer (potter)",
        "Named, but not as taking part: Bo Old (formerly attributed to)",
        "Cy Mender (restorer)",
    ]
    assert [url for url in asked if not url.startswith(site.address)] == [
        f"{museum.address}bowl.jpg"
    ]


@pytest.mark.parametrize("name", ["Ada Töpfer", "Delft", "Holland"])
def test_an_actor_or_place_lists_its_objects_in_pages(site, visitor, name):
    visitor.goto(site.uri_of(name))
    first = visitor.locator(".cards .name").all_inner_texts()
    visitor.click("a[rel=next]")
    visitor.wait_for_selector("a[rel=prev]")
    listed = first + visitor.locator(".cards .name").all_inner_texts()
    assert listed == ["Große Schüssel", *(f"Jug {number:02}" for number in range(30))]


def test_the_front_page_counts_by_provider_and_finds_without_accents(site, visitor):
    visitor.goto(site.address)
    assert visitor.locator(".providers td.number").all_inner_texts() == ["30", "2", "1"]
    visitor.fill("input[name=q]", "GROSSE schussel topf")
    visitor.press("input[name=q]", "Enter")
    visitor.wait_for_url("**/search?*")
    assert visitor.locator(".cards .name").all_inner_texts() == ["Große Schüssel"]
    assert texts(first_found(site, "üssel"), "//h1") == ["Große Schüssel"]


def test_markup_stays_text_and_a_javascript_link_is_no_link(site, serve, visitor):
    edm = "http://www.europeana.eu/schemas/edm/"
    as_rdf = serve(
        "-",
        stdin=f"""@prefix : <{edm}> . <a:work> a :ProvidedCHO ; <{DC.title}> "<script>" ;
        <{DC.relation}> <javascript:alert(1)> . [] :aggregatedCHO <a:work> ; :isShownAt <javascript:a>;
        :isShownBy <javascript:b> ; :object <data:image/gif,> ; :rights <JavaScript:c> .""",
    )
    for address in (
        site.uri_of("Marked"),
        site.address,
        f"{site.address}search?q=%22%3E%3Cscript%3E",
        f"{site.address}dumps",
        f"{site.address}sparql?query=SELECT*{{?s?p?o FILTER(CONTAINS(STR(?o),'script'))}}",
        f"{as_rdf.address}page?uri=a:work",
    ):
        visitor.goto(address)
        assert "<script>" in visitor.inner_text("main")
        assert visitor.evaluate("window.ran") is None
        assert visitor.locator("main script, [onerror]").count() == 0
        schemes = "all => all.map(each => new URL(each.href || each.src).protocol)"
        assert set(visitor.eval_on_selector_all("[href], [src]", schemes)) <= {"http:", "https:"}


def test_no_page_is_wider_than_a_telephone(site, visitor):
    visitor.set_viewport_size({"width": 360, "height": 700})
    works = (site.uri_of(name) for name in ("Große", "Marked", "Delft"))
    for address in (*works, *(site.address + path for path in ("", "dumps", "sparql", "try"))):
        visitor.goto(address)
        assert visitor.evaluate("document.documentElement.scrollWidth") == 360, address


def test_the_query_page_runs_its_example_and_keeps_a_faulty_query(site, visitor):
    visitor.goto(f"{site.address}sparql")
    visitor.click("text=Run")
    visitor.wait_for_selector(".result")
    assert visitor.locator(".result td:first-child a").count() == 25
    visitor.fill("textarea", "SELECT </textarea>")
    visitor.click("button:text('Run')")
    assert "not valid SPARQL" in visitor.inner_text("[role=alert]")
    assert visitor.input_value("textarea") == "SELECT </textarea>"


def test_a_dropped_file_gives_its_warnings_the_comparison_and_the_rdf(site, visitor):
    visitor.goto(f"{site.address}try")
    content = export(record(title="Salt & pepper"), record("bad", "<b>")).decode()
    dropped = visitor.evaluate_handle(
        "text => { const data = new DataTransfer(); data.items.add(new File([text], 'Pots.xml'));"
        " return data }",
        content,
    )
    visitor.dispatch_event(".drop", "drop", {"dataTransfer": dropped})
    findings = visitor.inner_text(".findings")
    assert "bare-ampersand" in findings
    assert "record bad" in findings

    comparison = visitor.frame_locator("iframe")
    comparison.locator("a[href^='#']").first.click()
    assert "lido-edm" in comparison.locator("body").inner_text()
    assert visitor.frames[1].url.startswith("about:srcdoc")

    with visitor.expect_download() as download:
        visitor.click("a[download]")
    assert download.value.suggested_filename == "pots-lido-edm.ttl"
    graph = rdflib.Graph().parse(download.value.path(), format="turtle")
    assert list(map(str, graph.objects(None, DC.title))) == ["Salt & pepper"]


@pytest.mark.parametrize("options", ["edm --proxies", "lido-edm --proxies", "crm", "lido-crm"])
def test_rdf_in_any_model_and_under_another_base_has_the_same_pages(
    serve, records, museum, tmp_path, options
):
    output = tmp_path / "out.trig"
    run("convert", records, "-m", *options.split(), "--base", BASE, "-o", output)
    site = serve(output)
    assert f"begin with {BASE}" in site.log
    work = first_found(site, "Schüssel")
    assert texts(work, "//h1") == ["Große Schüssel"]
    assert texts(work, "//header/p") == ["Test Museum", "Ada Töpfer (potter) · -0450"]
    assert work.xpath("//figure//img/@src") == [f"{museum.address}bowl.jpg"]
    assert texts(work, "//figcaption") == ["Image: CC BY 4.0"]
    assert texts(work, "//*[@class='when']") == ["-0450", "-0020", "0950", "1990", "undated"]
    assert texts(work, "//ul[@class='actors']/li") == [
        "Ada Töpfer (potter)",
        "Named, but not as taking part: Bo Old (formerly attributed to)",
        "Cy Mender (restorer)",
    ]
    [uri] = texts(work, "//section[@class='data']//code")
    assert site.get(uri.removeprefix(BASE)).status_code == 303
    assert "31 objects" in site.get(work.xpath("//ul[@class='actors']//a/@href")[0]).text
    assert texts(first_found(site, "vase"), "//h1") == ["Published vase"]


def test_sound_and_film_play_on_the_page(serve, visitor, museum):
    def shown_by(name):
        link = f"<linkResource>{museum.address}{name}</linkResource>"
        sizes = f"<resourceRepresentation>{link}</resourceRepresentation>"
        return record(
            name, name, admin=f"<resourceWrap><resourceSet>{sizes}</resourceSet></resourceWrap>"
        )

    site = serve("-", stdin=export(*map(shown_by, ("song.mp3", "film.mp4", "dead.ogg"))).decode())
    for name, element in (("song", "audio"), ("film", "video")):
        visitor.goto(site.uri_of(name))
        assert plays(visitor, element)
        assert visitor.locator(".unplayable").count() == 0
    visitor.goto(site.uri_of("dead"))
    assert "cannot play" in visitor.inner_text(".unplayable")


@pytest.mark.skipif(not BIRD.exists(), reason="The corpus of real records is not here")
def test_a_real_recording_plays_beside_its_spectrogram(serve, page, museum):
    site = serve(BIRD)

    def stand_in(route):
        """The test's own server answers for the archive's."""
        url = route.request.url
        if url.startswith(site.address):
            return route.continue_()
        return route.fulfill(response=route.fetch(url=museum.address + url.rpartition("/")[2]))

    page.context.route("**/*", stand_in)
    page.goto(site.uri_of("Hausrotschwanz |"))
    assert plays(page, "audio")
    assert page.get_attribute("audio source", "src").endswith("N0042_11_short.mp3")
    assert "/spectrograms/" in page.get_attribute("figure img", "src")
    assert page.inner_text("figcaption p").startswith("Sound: CC BY-SA 4.0")


def plays(page, element):
    page.click("h1")  # A browser lets nothing sound before the visitor has done something.
    return page.eval_on_selector(
        f"figure {element}",
        "player => player.play().then(() => new Promise(done => {"
        " player.ontimeupdate = () => done(player.currentTime > 0) }))",
    )


def test_a_delivery_for_europeana_can_be_looked_at(serve, records, tmp_path):
    delivery = tmp_path / "delivery.zip"
    run("convert", records, "-m", "europeana", "--provider", "Hub", "-o", delivery)
    work = first_found(serve(delivery), "Schüssel")
    assert texts(work, "//figcaption") == ["Image: CC BY 4.0"]
    assert texts(work, "//div[dt='Creator']/dd") == ["Ada Töpfer"]


def test_a_related_work_is_named_by_its_title_and_a_copyist_is_not_its_model(serve):
    site = serve(FIXTURES / "primavera.xml", "--proxies")
    copy = first_found(site, "engraving")
    assert "Spring" in texts(copy, "//dl[@class='facts ']//a")
    assert "Botticelli" not in texts(copy, "//header/p[@class='lead']")[0]
    assert "Botticelli" in texts(copy, "//li[@class='denied']")[0]


def test_two_providers_of_one_item_are_never_mixed(serve):
    item = '<objectPublishedID type="URI">https://museum.example.org/id/7</objectPublishedID>'
    both = export(
        record("a", "A jug", head=item, museum="First", descriptive=event("Production")),
        record("b", "A ewer", head=item, museum="Second", descriptive=event("Restoration")),
    )
    site = serve("-", "--proxies", stdin=both.decode())
    accounts = first_found(site, "ewer").xpath("//article")
    assert [texts(each, ".//*[@class='kind'] | .//h1 | .//h3") for each in accounts] == [
        ["As described by First", "A jug", "Production"],
        ["As described by Second", "A ewer", "Restoration"],
    ]
    dump = gzip.decompress(site.get("dumps/providers/first.nt.gz").content).decode()
    assert "A jug" in dump
    assert not any(word in dump for word in ("ewer", "Restoration", "Second"))
