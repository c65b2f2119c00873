from .figures.charts import heat_map, line_chart, task_chart
from .figures.results import draw
from .files.output import save
from .words.story import explain

__all__ = ["draw", "explain", "heat_map", "line_chart", "save", "task_chart"]
