"""The includes of core/ keep to the layers that docs/architecture.md lists."""

import re

import pytest

from conftest import ROOT

CORE = ROOT / "core"
TABLE = (ROOT / "docs/architecture.md").read_text().split("## Layers")[1].split("\n## ")[0]
LAYERS = re.findall(r"^\| `(\w+)` \|", TABLE, re.MULTILINE)


def includes(folder):
    """Each file with the first folder of each of axilb's headers that it includes."""
    return [
        (path.name, used)
        for path in (CORE / folder).rglob("*.[ch]pp")
        for used in re.findall(r'^#include "(\w+)/', path.read_text(), re.MULTILINE)
    ]


def test_the_table_lists_every_folder():
    assert {*LAYERS, "include", "python"} == {path.name for path in CORE.iterdir() if path.is_dir()}


@pytest.mark.parametrize("layer", LAYERS)
def test_no_layer_reaches_a_later_one(layer):
    allowed = {"axilb", *LAYERS[: LAYERS.index(layer) + 1]}
    assert [pair for pair in includes(layer) if pair[1] not in allowed] == []


def test_the_bindings_use_only_what_is_public():
    assert {used for _, used in includes("python")} == {"axilb"}


def test_the_public_headers_need_no_others():
    assert {used for _, used in includes("include")} == {"axilb"}


@pytest.mark.parametrize("app", sorted((ROOT / "apps").glob("*.cpp")), ids=lambda path: path.stem)
def test_an_app_uses_only_what_is_public(app):
    source = app.read_text()
    assert not re.search(r"\bdetail\b", source)
    assert all(header.startswith("axilb/") for header in re.findall(r'^#include "(.*)"', source, re.MULTILINE))


@pytest.mark.parametrize("layer", LAYERS)
def test_no_folder_is_crowded(layer):
    for folder in [CORE / layer, *(path for path in (CORE / layer).iterdir() if path.is_dir())]:
        assert len([path for path in folder.iterdir() if path.is_file()]) <= 21, folder


@pytest.mark.parametrize("layer", ["solver", "run", "case"])
def test_the_general_layers_name_no_feature(layer):
    features = [path.name.replace("_", ".?") for path in (CORE / "features").iterdir() if path.is_dir()]
    assert len(features) >= 5
    names = re.compile("|".join([*features, "chamber", "hysteresis", "slip.length", "standoff"]), re.IGNORECASE)
    paths = [path for path in (CORE / layer).rglob("*.[ch]pp") if path.stem != "migration"]
    assert [(path.name, name) for path in paths for name in names.findall(path.read_text())] == []


def test_only_the_migrations_know_the_old_fluid():
    files = [path for folder in ("core", "apps", "perf") for path in (ROOT / folder).rglob("*")]
    sources = [path for path in files if path.suffix in (".cpp", ".hpp", ".py", ".pyi")]
    assert {path.parent for path in sources if "immiscible" in path.read_text().lower()} == {CORE / "io/migrations"}
