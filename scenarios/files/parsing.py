"""TOML and JSON: from a file's bytes to its data, with a remedy for each slip of syntax."""

import json
import re
from collections import Counter
from collections.abc import Mapping
from typing import Any

import tomli
import tomli_w

from abm.errors import InputError, brief
from scenarios.files.scenario import FORMAT
from scenarios.files.schema import check_format
from scenarios.text.decoding import check_guess, decode

_TALL_LIST = re.compile(r"^(?P<key>\w+) = \[\n(?P<items>(?: {4}[^ \[{].*,\n)+)\]$", re.MULTILINE)
_LINE_LENGTH = 100


def parse(content: bytes, name: str, encoding: str | None = None) -> Any:
    """The data in a TOML or JSON file. A saved result gives the scenario that made it."""
    text, guessed = decode(content, encoding)
    if guessed:
        lines = enumerate(text.split("\n"), start=1)
        check_guess([(f"line {k}", line) for k, line in lines if not line.lstrip().startswith("#")])
    is_json = text.lstrip().startswith("{") or name.lower().endswith(".json")
    try:
        data = (
            json.loads(text, object_pairs_hook=_without_repeats) if is_json else tomli.loads(text)
        )
    except RecursionError:
        raise InputError("Brackets are nested too deeply. Check that each is closed.") from None
    except InputError:
        raise
    except ValueError as error:
        raise InputError(_syntax_message(text, error, "JSON" if is_json else "TOML")) from None
    stamped = is_json and isinstance(data, dict) and "version" in data
    if stamped and data.keys() & {"scenario", "rounds", "rows"}:
        check_format(data, FORMAT)
        if "scenario" not in data:
            raise InputError(
                "This result was saved without its scenario, so it cannot run again. "
                "Save it with `peermon run --out`, or pass scenario= to viz.save."
            )
        return data["scenario"]
    return data


def toml_text(data: Mapping[str, Any]) -> str:
    """A scenario's data as a file."""
    return _TALL_LIST.sub(_on_one_line, tomli_w.dumps(data))


def _on_one_line(tall: re.Match[str]) -> str:
    """A list as people write it, if it fits. The writer gives every item a line of its own."""
    items = [line.strip().removesuffix(",") for line in tall["items"].split("\n")[:-1]]
    line = f"{tall['key']} = [{', '.join(items)}]"
    return line if len(line) <= _LINE_LENGTH else tall[0]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError("This key is given twice. Keep one.", repeated)
    return table


def _syntax_message(text: str, problem: ValueError, language: str) -> str:
    # Unlike tomllib before Python 3.14, tomli says on which line. An early end is after the last.
    lines = text.rstrip().split("\n")
    line = lines[min(getattr(problem, "lineno", len(lines)), len(lines)) - 1]
    remedy = "Check its quotes, commas and brackets."
    if re.search("[“”‘’]", line):
        remedy = 'Use straight quotes ("), not curly ones.'
    elif "\xa0" in line:
        remedy = "It has a no-break space, as pasted text often does. Retype its spaces."
    elif re.search(r"[=:] *\d+,\d", line):
        remedy = "Write decimals with a point, as in 0.1."
    elif re.search(r"[=:\[, ]\.\d", line):
        remedy = "Write a 0 before the point, as in 0.5."
    elif re.search(r"= *[^\W\d]", line):
        remedy = 'Put text in quotes, as in kind = "chain".'
    return f"This is not valid {language}: {problem}, near {brief(line.strip())}. {remedy}"
