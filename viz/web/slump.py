"""The slump experiment, for a page."""

from collections.abc import Mapping

from abm.play.history import History
from viz.drawing.rendering import default_settings
from viz.figures.play import effort_chart
from viz.web.svg import inline_svg

_SETTING = (
    "Everyone is forced to shirk for one period, and then does what pays best against what the "
    "others last did. Made-up reports are coin tosses here."
)


@default_settings()
def slump_data(histories: Mapping[str, History]) -> dict[str, str]:
    """The effort chart of these designs, and a sentence on how each ends."""
    endings = (f"{name}: {history.summary()}" for name, history in histories.items())
    chart = inline_svg(effort_chart(histories, "", None, width=5))
    return {"text": " ".join([_SETTING, *endings]), "svg": chart}
