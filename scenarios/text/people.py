"""People and hierarchies as they are typed: ``Ada, Bo``, and ``Cy > Ada, Bo`` or ``3/1,2``."""

import re

_BETWEEN_LAYERS = "[>/]"


def people(text: str) -> list[str]:
    """The names or numbers in a list with commas."""
    return [word.strip() for word in text.split(",") if word.strip()]


def layers(text: str) -> list[list[str]]:
    """The people of each layer, from the top."""
    return list(map(people, re.split(_BETWEEN_LAYERS, text)))


def hierarchies(text: str) -> list[str]:
    """The hierarchies in a list. One ends at a semicolon, or at a comma before someone recurs."""
    found: list[str] = []
    for part in filter(str.strip, text.split(";")):
        listed: set[str] = set()
        for stretch in part.split(","):
            names = [name.strip() for name in re.split(_BETWEEN_LAYERS, stretch)]
            if not listed or names[0] in listed:
                found.append(stretch)
                listed = set()
            else:
                found[-1] += f",{stretch}"
            listed.update(names)
    return [each.strip() for each in found]
