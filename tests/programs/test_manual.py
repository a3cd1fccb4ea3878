"""The manual against the product: its C++ is code that the build compiles; its commands, links and topics exist."""

import functools
import re
import shlex
import subprocess

import pytest

from conftest import ROOT

PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def squeezed(code):
    """Without comments and layout."""
    return re.sub(r"//.*|\s", "", code)


@functools.cache
def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


@each_page
def test_each_cpp_example_is_part_of_a_compiled_source(page):
    folders = ("core", "apps", "perf", "tests")
    sources = [squeezed(path.read_text()) for folder in folders for path in (ROOT / folder).rglob("*.[ch]pp")]
    for block in re.findall(r"```(?:cpp|c\+\+)\n(.*?)```", page.read_text(), re.DOTALL):
        for piece in re.split(r"^\s*// (?:\.\.\.|…).*$", block, flags=re.MULTILINE):
            assert any(squeezed(piece) in source for source in sources), f"no source file holds:\n{piece}"


@each_page
def test_each_command_exists_and_has_its_flags(page, build):
    usage = output_of(ROOT / "run", "help")
    for line in re.findall(
        r"\./run (?:--(?:backend|arch) \S+ )*([a-z][^`\n#]*)", page.read_text().replace("\\\n", " ")
    ):
        command, *words = shlex.split(line)
        assert command == "help" or re.search(rf"^  {command}\b", usage, re.MULTILINE), line
        if (ROOT / "apps" / f"{command}.cpp").exists():
            known = set(re.findall(r"--[\w-]+", usage + output_of(build / "apps" / command, "--help")))
            flags = {word.split("=")[0] for word in words if re.match("--(?!kokkos)", word)}
            assert flags <= known, line


@each_page
def test_each_link_leads_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(r"\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def topics_in_the_code():
    """A topic that ends in a name has an ellipsis for it. A limit on the cells warns under its own name."""
    topics = set()
    for path in (path for folder in ("core", "apps") for path in (ROOT / folder).rglob("*.[ch]pp")):
        starts = [r"\bwarn\(", r"\bwarnings\.emplace_back\(", r"\bwarnings\[", r"_topic =", r"\bLimit(?: \w+)?(?=\{)"]
        if path.name == "resolution.cpp":
            starts.append(r"\blimits\.push_back\(")
        found = re.findall(rf'(?:{"|".join(starts)})\s*\{{?"([^"]+)"', path.read_text())
        topics |= {topic + "…" if topic.endswith(" ") else topic for topic in found}
    return topics


def test_the_table_of_warnings_has_the_topics_of_the_code():
    tables = (ROOT / "docs/limits.md").read_text().split("\n## Warnings\n")[1].split("\n## ")[0]
    cells = re.findall(r"^\| (`[^|]*)\|", tables, re.MULTILINE)
    assert sorted(re.findall(r"`([^`]+)`", "".join(cells))) == sorted(topics_in_the_code())


def test_the_library_example_swings_through_the_sphere_and_back(build):
    lengths = [float(line.split()[3]) for line in output_of(build / "tests" / "install" / "drop").splitlines()]
    shortest = lengths.index(min(lengths))
    assert lengths[shortest] < 0.85 * lengths[0]
    assert lengths[-1] > lengths[shortest] + 1
