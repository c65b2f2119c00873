"""Whole pages. Styles, scripts and data are all inline, so a page loads nothing from elsewhere."""

from functools import cache, lru_cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from viz.web.seating import row_kit
from viz.web.stepper import stepper_data
from viz.words import glossary
from viz.words.story import Story

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")


class Page:
    """One of the templates in ``assets``, with the values to fill it in."""

    def __init__(self, template: str, **values: Any) -> None:
        self.template, self.values = template, values

    def html(self, root: str = "./") -> str:
        """The page, with every value escaped. ``root`` leads from it to the server's front page."""
        template = _environment().get_template(f"{self.template}.html")
        return template.render(
            {"live": False, "editable": False, "glossary": glossary, "root": root} | self.values
        )


def stepper_page(story: Story) -> str:
    """The take-away page of one elimination."""
    title = story.title or "Who is sure to work?"
    return Page("stepper/page", title=title, stepper=stepper_data(story)).html()


@lru_cache(maxsize=64)
def markdown_html(text: str) -> Markup:
    """A lesson's text as HTML. Any HTML that it has of its own stays text."""
    return Markup(_MARKDOWN.render(text))


@lru_cache(maxsize=64)
def inline_html(text: str) -> Markup:
    """A lesson's phrase as HTML, without a paragraph around it."""
    return Markup(_MARKDOWN.renderInline(text))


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
    environment.filters |= {"markdown": markdown_html, "inline": inline_html}
    environment.globals["row_kit"] = row_kit
    return environment
