# "X as X" is how a stub marks a name as public. Without it, editors do not offer the name.
from .figures.charts import heat_map as heat_map
from .figures.charts import line_chart as line_chart
from .figures.charts import task_chart as task_chart
from .figures.results import draw as draw
from .files.output import save as save
from .words.story import explain as explain

__all__ = [
    "draw",
    "explain",
    "heat_map",
    "line_chart",
    "save",
    "task_chart",
]
