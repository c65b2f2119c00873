"""Results as tables in notebooks and papers, and a payoff table for a slide."""

from html.parser import HTMLParser
from pathlib import Path

import pytest
from matplotlib.text import Text

import abm
import scenarios
import viz

AWKWARD = ["<b>A&B</b>", r"\input{x} 100% #1", "[Cy]_$^~ --"]


class Cells(HTMLParser):
    """The text of each row's cells, as a browser would read it."""

    def __init__(self, html):
        super().__init__()
        self.rows, self.inside = [], False
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        if tag == "tr":
            self.rows.append([])
        self.inside = tag in ("td", "th")
        if self.inside:
            self.rows[-1].append("")

    def handle_endtag(self, tag):
        self.inside = False

    def handle_data(self, data):
        if self.inside:
            self.rows[-1][-1] += data


def test_a_notebook_gets_a_real_table_with_the_finding_under_it():
    comparison = scenarios.compare("river")
    html = comparison._repr_html_()
    assert [row[:3] for row in Cells(html).rows] == [
        ["design", "cost", "premium"],
        ["star", "112.07", "+24.5%"],
        ["chain = optimal = own (chain)", "90", "+0.0%"],
        ["nash", "83.25", "−7.5%"],
    ]
    assert f"{comparison.summary()}</p>" in html


def test_only_a_table_too_wide_for_a_page_shares_out_its_width():
    assert "<colgroup>" in scenarios.compare("firm")._repr_html_()
    assert "<colgroup>" not in scenarios.run("river").payoff_table("Bo")._repr_html_()


def test_a_long_table_is_cut_short_and_says_so():
    html = abm.rank_hierarchies(scenarios.load("river").game().team)._repr_html_()
    assert (len(Cells(html).rows), "These are the first 40 rows." in html) == (41, True)


def test_names_stay_text_in_html_and_latex(lab, tmp_path):
    trace = abm.eliminate(abm.chain(lab.replace(names=AWKWARD)))
    assert [row[0] for row in Cells(trace._repr_html_()).rows[1:]] == AWKWARD
    viz.save(trace, tmp_path / "t.tex")
    text = (tmp_path / "t.tex").read_text("utf-8")
    assert r"$<$b$>$A\&B$<$/b$>$" in text
    assert r"\textbackslash{}input\{x\} 100\% \#1" in text
    assert r"{[}Cy]\_\$\textasciicircum{}\textasciitilde{} -{}-" in text


def test_a_result_saves_as_a_booktabs_table(cli):
    cli("compare", "river", "--out", "t.tex")
    finding, needs, smaller, *lines, end = Path("t.tex").read_text("utf-8").splitlines()
    assert finding.startswith("% Cheapest robust design: chain")
    assert "booktabs" in needs
    assert (smaller[:24], end) == (r"\begingroup\footnotesize", r"\endgroup")
    assert lines[:2] == [r"\begin{tabular}{lrrrrrllr}", r"\toprule"]
    assert lines[6] == r"nash & 83.25 & $-$7.5\% & 0 & 25 & 2 & no &  & 0 \\"
    assert lines[7:] == [r"\bottomrule", r"\end{tabular}"]


def test_latex_spells_common_signs_and_names_the_engine_for_other_scripts(lab, tmp_path):
    def saved(name):
        viz.save(abm.compare(lab, {name: abm.star}), tmp_path / "t.tex")
        return (tmp_path / "t.tex").read_text("utf-8")

    assert r"$\beta$ $\geq$ é &" in saved("β ≥ é")
    assert ("XeLaTeX" in saved("β ≥ é"), "XeLaTeX" in saved("王")) == (False, True)


def test_a_long_payoff_table_goes_to_latex_with_its_deciding_cases(tmp_path):
    viz.save(scenarios.run("panel").payoff_table("Dee"), tmp_path / "t.tex")
    text = (tmp_path / "t.tex").read_text("utf-8")
    assert "These are the deciding cases among 27" in text
    assert r"Shirk (ruled out) &" in text


def test_a_table_too_long_for_latex_is_refused(tmp_path):
    ranking = abm.rank_hierarchies(abm.Team(abm.first_best(6), shock_rate=1, effort_cost=1))
    with pytest.raises(abm.InputError, match="1,000 rows"):
        viz.save(ranking, tmp_path / "t.tex")


def test_a_payoff_table_is_drawn_with_its_cases_and_what_is_ruled_out():
    table = scenarios.run("river").payoff_table("Bo")
    words = [each.get_text() for each in viz.draw(table).findobj(Text)]
    assert [each for each in words if each.lstrip("+−").isdigit()] == [
        *("26", "20", "+6"),
        *("10", "40", "−30"),
        *("10", "0", "+10"),
    ]
    assert words.count("ruled out in round 1") == 2
    assert "Shirking is ruled out, so Bo is sure to work." in words


def test_the_command_saves_each_payoff_table(cli):
    cli("run", "river", "--payoffs", "Bo", "--payoffs-out", "bo.svg", "--payoffs-out", "bo.tex")
    assert "What Bo expects in round 2" in Path("bo.svg").read_text("utf-8")
    assert r"Work & 26 & 10 & 10 \\" in Path("bo.tex").read_text("utf-8")
    cli("run", "confidential", "--payoffs", "Cy", "--payoffs-out", "cy.csv")
    assert sorted(path.name for path in Path().glob("cy*")) == ["cy-1.csv", "cy-2.csv", "cy-3.csv"]
    assert "--payoffs Bo" in cli("run", "river", "--payoffs-out", "bo.svg", status=2).err
