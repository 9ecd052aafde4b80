from helpers import converted, record, related, select

WHOLES = "SELECT ?part ?whole { ?p dc:title ?part; dcterms:isPartOf/dc:title ?whole }"


def test_records_that_wait_on_disk_are_all_linked():
    padding = " " * 100_000
    parts = [
        record(f"part-{n}", f"Part {n}", descriptive=related("part of", "altar") + padding)
        for n in range(13)
    ]
    graph, report = converted(*parts, record("altar", "Altar"))
    assert select(graph, WHOLES) == {(f"Part {n}", "Altar") for n in range(13)}
    assert report.converted == 14


def test_each_of_very_many_references_is_looked_up():
    references = "".join(related("part of", f"set-{n}") for n in range(120))
    present = (0, 49, 50, 119)
    wholes = [record(f"set-{n}", f"Set {n}") for n in present]
    graph, _ = converted(record("coin", "Coin", descriptive=references), *wholes)
    assert select(graph, WHOLES) == {("Coin", f"Set {n}") for n in present}
