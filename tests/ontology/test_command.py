import pytest
from helpers import actor, event, export, record, run


def with_role(role, id="rec-1"):
    return record(id, descriptive=event("production", actor("Anna Berg", role)))


def test_a_broken_record_is_reported_and_the_rest_is_used():
    done = run("ontology", "-", "-t", "html", stdin=export("<lido/>", with_role("Zierer")))
    assert done.returncode == 1
    assert "empty-record" in done.stderr
    assert "role_Zierer" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("-o", "terms.pdf"), "End the name in .owl"),
        (("in.xml", "-o", "in.xml"), "one of the inputs"),
        (("missing.xml", "-o", "old.ttl"), "missing.xml"),
        (("empty.xml", "-o", "old.ttl"), "No record could be read"),
        (("-o", "no/such/folder.ttl"), "Create its folder"),
    ],
)
def test_a_mistake_is_explained_and_changes_nothing(tmp_path, arguments, words):
    files = {"in.xml": export(record()), "empty.xml": export("<lido/>"), "old.ttl": b"# old"}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    done = run("ontology", *arguments, cwd=tmp_path)
    assert done.returncode == 2
    assert words in done.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files
