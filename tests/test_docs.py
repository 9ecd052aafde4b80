import re
import shlex
import shutil
from dataclasses import fields

import pytest
from helpers import FIXTURES, ROOT, run

from lido2rdf import Settings

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", text_of(name))


def test_the_api_examples_run(tmp_path, monkeypatch, capsys):
    shutil.copytree(FIXTURES, tmp_path / "fixtures")
    monkeypatch.chdir(tmp_path)
    for example in blocks("docs/api.md", "python"):
        exec(example, {})
    assert "production Botticelli, Sandro denied" in capsys.readouterr().out


def test_the_first_hour_runs(tmp_path):
    shutil.copy(FIXTURES / "primavera.xml", tmp_path / "export.xml")
    lines = [line for block in blocks("README.md", "sh") for line in block.splitlines()]
    commands = [shlex.split(line)[1:] for line in lines if line.startswith("lido2rdf ")]
    statuses = [run(*command, cwd=tmp_path).returncode for command in commands]
    # The check finds that no provider is set yet.
    assert statuses[:3] == [0, 1, 0] and 2 not in statuses
    written = {path.name for path in tmp_path.iterdir()}
    assert written >= {
        "lido2rdf.toml",
        "check.html",
        "objects.ttl",
        "delivery.zip",
        "comparison.html",
    }


def test_the_readme_leads_to_every_page():
    assert set(re.findall(r"\(docs/([\w-]+\.md)", text_of("README.md"))) == {
        page.name for page in PAGES[1:]
    }


def test_every_setting_is_listed_and_the_example_loads(tmp_path):
    assert set(re.findall(r"(?m)^\| `(\w+)` \|", text_of("docs/settings.md"))) == {
        each.name for each in fields(Settings)
    }
    (tmp_path / "lido2rdf.toml").write_text(blocks("docs/settings.md", "toml")[0], encoding="utf-8")
    assert "data.museum.example" in run("convert", FIXTURES / "jug.xml", cwd=tmp_path).stdout


def test_every_diagnostic_is_listed_with_its_level():
    files = [path for path in (ROOT / "lido2rdf").rglob("*.py") if path.parent.name != "validate"]
    source = "".join(path.read_text(encoding="utf-8") for path in files)
    kinds = re.findall(r'(?:Kind\("(\w+)",|= _rule\()\s*"([\w-]+)"', source)
    listed = re.findall(r"(?m)^\| `([\w-]+)` \| (\w+) \|", text_of("docs/diagnostics.md"))
    assert set(listed) == {(code, level or "error") for level, code in kinds}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in {
                re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings
            }
