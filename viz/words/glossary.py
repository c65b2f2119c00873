"""The few words that every view uses, each explained in one way."""

from viz.words.stages import LinkStyle, State

SHAPES: dict[State, str] = {
    "works": "sure to work",
    "undecided": "undecided",
    "shirks": "sure to shirk",
}
LINES: dict[LinkStyle, str] = {
    "credible": "from a monitor who can be relied on",
    "doubtful": "from one who cannot",
    "cycle": "in a cycle",
}
NOISEMAKER = "the noisemaker, who writes made-up reports"
STATES = "Each task has a true state, {} or {}. Nearby tasks tend to share it."
SURE = (
    "Someone is sure to work once working pays more than shirking, whatever the others might "
    "still do."
)
WORDS = {
    "Report": "What a worker says of a task's state. Working costs effort, and makes it honest.",
    "Made-up report": "What someone who shirks hands in. It costs nothing, and may be anything.",
    "Noisemaker": "An imaginary player who writes all made-up reports, and may pick the worst.",
    "Monitor": "Someone whose report a worker's pay is checked against. An arrow leads from them.",
    "Sure to work": "Working pays more than shirking, whatever the others might still do.",
    "Robust": "Everyone ends up sure to work.",
    "Cheapest robust": "The least that any public hierarchy costs this team, with no extra bonus.",
    "Cheapest chart": "The least that any org chart costs this team, with no extra bonus.",
    "Information loss": "How much of the line the principal expects to guess wrong.",
}
