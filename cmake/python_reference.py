"""For ./run reference: has pdoc write the pages of the Python package into a folder. It needs no compiled code."""

import ast
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType

import pdoc

# A stand-in for the compiled part, with an empty class for each name that an annotation takes from it.
core = sys.modules["axilb._core"] = ModuleType("axilb._core")
stubs = ast.parse(Path(__file__).parents[1].joinpath("core/python/axilb/_core.pyi").read_text()).body
classes = [node.name for node in stubs if isinstance(node, ast.ClassDef)]
vars(core).update({name: type(name, (), {"__module__": core.__name__}) for name in classes})

# Most names load on first use, and pdoc shows only those that are loaded.
package = import_module("axilb")
vars(package).update({name: getattr(package, name) for name in package.__all__})
pdoc.pdoc("axilb", output_directory=Path(sys.argv[1]))
