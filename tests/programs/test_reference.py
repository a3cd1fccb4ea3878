"""The reference against the sources: all public names are in its index, and those of Python have docstrings.

It reads the sources without importing them, so ./run lint can run it with nothing compiled.
"""

import ast
import re

from conftest import ROOT

HEADERS = [path for folder in ("core/include", "apps/cli/include") for path in (ROOT / folder).rglob("*.hpp")]
PACKAGE = ROOT / "core" / "python" / "axilb"
INDEX = (ROOT / "docs" / "reference.md").read_text()
DEFINITION = ast.ClassDef | ast.FunctionDef


def statements(module):
    return ast.parse((PACKAGE / f"{module}.py").read_text()).body


def constant(module, name):
    assignments = (node for node in statements(module) if isinstance(node, ast.Assign))
    return next(ast.literal_eval(node.value) for node in assignments if ast.unparse(node.targets[0]) == name)


def definitions(nodes):
    return {node.name: node for node in nodes if isinstance(node, DEFINITION) and not node.name.startswith("_")}


def public_definitions():
    """The classes, functions and methods that `axilb` and `axilb.plot` export, by their dotted names."""
    homes = [
        *constant("__init__", "_HOMES").items(),
        *((name, "_errors") for name in definitions(statements("_errors"))),
        *((name, module) for module in ("_setup", "plot") for name in constant(module, "__all__")),
    ]
    for name, module in homes:
        node = definitions(statements(module))[name]
        yield f"plot.{name}" if module == "plot" else name, node
        if isinstance(node, ast.ClassDef):
            yield from ((f"{name}.{method}", member) for method, member in definitions(node.body).items())


def test_the_index_links_to_every_public_header():
    assert HEADERS
    assert [path.name for path in HEADERS if f"](../{path.relative_to(ROOT)})" not in INDEX] == []


def test_the_index_names_all_that_is_public_in_python():
    """A method must be in the row that begins with its class."""
    section = INDEX.split("\n## Python\n")[1]

    def is_listed(dotted):
        owner, _, name = dotted.rpartition(".")
        rows = re.findall(rf"^\| `{owner}`.*", section, re.MULTILINE) if owner else [section]
        return any(re.search(rf"`{name}\b", row) for row in rows)

    assert [name for name, _ in public_definitions() if not is_listed(name)] == []


def test_all_that_is_public_in_python_has_a_docstring():
    assert [name for name, node in public_definitions() if not ast.get_docstring(node)] == []


def test_no_comment_of_a_header_runs_into_the_one_before():
    """Doxygen would give both to the earlier member. A blank line parts them."""
    assert [path.name for path in HEADERS if re.search(r"///<.*\n *///[^<]", path.read_text())] == []
