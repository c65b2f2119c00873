"""Whatever the packages import is declared, and not just brought along by something else."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGES = ("abm", "scenarios", "viz")


def imported_names():
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module.split(".")[0]


def test_every_imported_library_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    requirements = project["dependencies"] + project["optional-dependencies"]["dask"]
    declared = {re.match(r"[\w-]+", each)[0] for each in requirements}
    providers = packages_distributions()
    libraries = set(imported_names()) - sys.stdlib_module_names - set(PACKAGES)
    imported = {providers[name][0].lower().replace("_", "-") for name in libraries}
    assert {"numpy", "pillow"} <= imported <= declared
