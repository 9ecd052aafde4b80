import tomllib

from helpers import ROOT


def test_each_dependency_has_a_lowest_version_for_make_test_lowest_to_try():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    needed = list(project["dependencies"])
    needed += (each for name in extras.keys() - {"all", "dev"} for each in extras[name])
    assert [each for each in needed if ">=" not in each and "==" not in each] == []
