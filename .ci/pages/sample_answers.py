"""Print some of the sandbox's real answers as TypeScript, for tsc to hold against their types."""

import base64
import json

from scenarios.files.examples import examples
from scenarios.webapp.lessons.lesson import read_lessons
from scenarios.webapp.server.answers import answer

STAFF = "Name,Manager,Department\nPat,,Top\nAda,Pat,Eng\nBo,Cy,Eng\nCy,Pat,Sales\n"


def upload(text: str) -> dict[str, str]:
    """A staff list as the page sends it."""
    return {"name": "staff.csv", "content": base64.b64encode(text.encode()).decode()}


lessons = read_lessons()
requests = [
    *({"example": name} for name in examples()),
    {"example": "firm", "edit": {"action": "keep", "worker": 9}},
    {"example": "firm", "edit": {"action": "kind", "value": "best-chart"}},
    {"lesson": "1-agreement"},
    {"lesson": "1-agreement", "edit": {"action": "add"}},
    {"lesson": "1-agreement", "edit": {"action": "bonus", "rule": 1, "value": 26}},
    {"file": upload(STAFF)},
    {"file": upload(STAFF.replace("Name", "?"))},
    {"link": "cut"},
]
for number, request in enumerate(requests):
    status, text = answer("design", json.dumps(request).encode(), lessons)
    print(f"const answer{number}: {'DesignView' if status == 200 else 'Refusal'} = {text};")
