"""Every public name explains itself, and its examples run."""

import doctest
import inspect
import re
from functools import reduce
from pathlib import Path

import pytest

import abm
import scenarios
import viz

PACKAGES = {"abm": abm, "viz": viz, "scenarios": scenarios}
EXPORTED = [f"{name}.{each}" for name, package in PACKAGES.items() for each in package.__all__]
REFERENCE = (Path(__file__).parents[1] / "docs/reference.rst").read_text("utf-8")
ENTRIES = re.findall(r"auto\w+:: ([\w.]+)(?:\(\))?\n(?: +:members: ([\w,\s]+))?", REFERENCE)
MEMBERS = [
    f"{name}.{member}"
    for name, listed in ENTRIES
    for member in re.findall(r"\w+", listed.split("\n\n")[0])
]


def named(name):
    package, *path = name.split(".")
    return reduce(getattr, path, PACKAGES[package])


def explained(text):
    """The names that a NumPy-style docstring has an entry for."""
    entries = re.findall(r"^\**(\w+(?:, \w+)*)(?: : .*)?\n {4}\S", text, re.MULTILINE)
    return {name for entry in entries for name in entry.split(", ")}


def test_the_reference_lists_exactly_what_is_exported():
    assert sorted(name for name, _ in ENTRIES) == sorted(EXPORTED)


@pytest.mark.parametrize("name", EXPORTED + MEMBERS)
def test_each_parameter_and_the_result_are_explained(name):
    subject = named(name)
    text = inspect.getdoc(subject)
    assert text
    if callable(subject):
        signature = inspect.signature(subject)
        internal = {"self", "incentives"}
        assert set(signature.parameters) - internal <= explained(text)
        if inspect.isfunction(subject) and signature.return_annotation not in (None, "None"):
            assert "\nReturns\n-------\n" in text
    else:  # Sphinx would take what stands before a colon for the property's type
        assert ":" not in text.splitlines()[0]


@pytest.mark.parametrize("name", [n for n in EXPORTED + MEMBERS if ">>>" in named(n).__doc__])
def test_the_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc(named(name))
    examples = doctest.DocTestParser().get_doctest(text, dict(PACKAGES), name, None, None)
    assert doctest.DocTestRunner().run(examples).failed == 0
