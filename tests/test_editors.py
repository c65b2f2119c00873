"""An editor finds the public names, although the packages load them lazily."""

import jedi
import pytest

import abm
import scenarios
import viz


@pytest.mark.parametrize("package", [abm, viz, scenarios])
def test_every_public_name_is_completed(package):
    name = package.__name__
    offered = {each.name for each in jedi.Script(f"import {name}\n{name}.").complete()}
    assert set(package.__all__) <= offered


def test_a_result_has_its_members_and_a_function_its_help():
    members = jedi.Script("import abm\nabm.eliminate(game).").complete()
    assert {"robust", "witness"} <= {each.name for each in members}
    (chain,) = jedi.Script("import abm\nabm.chain").infer()
    assert "epsilon : float" in chain.docstring()
