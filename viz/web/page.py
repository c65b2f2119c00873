"""Whole pages. Styles, scripts and data are all inline, so a page loads nothing from elsewhere."""

from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from viz.web.stepper import stepper_data
from viz.words.glossary import WORDS
from viz.words.story import Story


def stepper_page(story: Story) -> str:
    """The take-away page of one elimination."""
    return render(
        "stepper", title=story.title or "Who is sure to work?", stepper=stepper_data(story)
    )


def render(template: str, **values: Any) -> str:
    """One of the templates in ``assets``, with every value escaped."""
    return (
        _environment()
        .get_template(f"{template}.html")
        .render({"live": False, "words": WORDS} | values)
    )


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("viz.web", "assets"),
        autoescape=True,
        undefined=StrictUndefined,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    environment.filters["markdown"] = lambda text: Markup(markdown.render(text))
    environment.filters["inline"] = lambda text: Markup(markdown.renderInline(text))
    return environment
