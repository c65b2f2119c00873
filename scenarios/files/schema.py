"""Validation that forgives how a value is written, and explains what is wrong with it."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from abm.errors import InputError, brief, finite, suggest
from scenarios.text.numbers import parse_number

_EXPECTED = {
    "list_type": "a list, such as [1, 2]",
    "string_type": "text in quotes",
    "dict_type": "a table of keys and values",
    "model_type": "a table of keys and values",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
}
_EXAMPLES = {
    "contract": 'a line [contract], and under it kind = "star"',
    "layers": "a list of lists, such as [[3], [1, 2]]",
    "edges": "a list of [monitor, worker] pairs, such as [[0, 1], [1, 2]]",
    "names": 'a list, such as ["Ada", "Bo"]',
    "states": 'a list of two, such as ["clean", "polluted"]',
    "departments": 'a list, such as ["Eng", "Eng > Data"]',
    "managers": 'a list with one for each worker, such as ["principal", "Ada"]',
    "messages": 'a list with one for each worker, such as ["low", "high"]',
    "lose": 'a list, such as ["Ada"]',
    "keep": 'a list, such as ["Ada"]',
    "grades": 'a list with one for each worker, such as ["B", "C"]',
}


def as_number(value: object, *, key: str = "") -> float:
    """A number, which may have been written as text."""
    return finite(parse_number(value, key=key) if isinstance(value, str) else value, key)


def as_list(value: object) -> object:
    """A list, whose brackets may be left out around a single item."""
    return value if isinstance(value, list | tuple) else [value]


def _as_whole(value: object) -> int:
    with suppress(InputError):
        if (number := as_number(value)).is_integer():
            return int(number)
    raise InputError(f"{brief(value)} is not a whole number. Write one such as 3.")


def _as_text(value: object) -> object:
    if isinstance(value, str):
        return value.encode(errors="replace").decode()  # JSON can smuggle in half a character
    return str(value) if isinstance(value, int | float) and not isinstance(value, bool) else value


def _as_who(value: object) -> object:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f"{brief(value)} names nobody. Write a worker's number or name.")
    return _as_text(value) if isinstance(value, str) else _as_whole(value)


Number = Annotated[float, BeforeValidator(as_number)]
Whole = Annotated[int, BeforeValidator(_as_whole)]
Text = Annotated[str, BeforeValidator(_as_text)]
Who = Annotated[int | str, BeforeValidator(_as_who)]


def key_of(word: object) -> str:
    """A key in its own spelling: ``Shock Rate``, ``shock-rate`` and ``shockRate`` are one key."""
    apart = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", str(word).strip())
    return re.sub(r"[\s-]+", "_", apart).lower()


class Section(BaseModel):
    """A table of a file. Unknown keys are mistakes, and JSON's null is as good as no key."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _tidy_keys(cls, data: object) -> object:
        return cls.tidied(data)

    @classmethod
    def tidied(cls, data: Any) -> Any:
        """A table's data with each key in its own spelling, and the values not yet checked."""
        if not isinstance(data, Mapping):
            return data
        tidy: dict[str, Any] = {}
        for word, value in data.items():
            key = str(word).lower() if str(word).lower() in cls.model_fields else key_of(word)
            if key not in cls.model_fields:
                raise InputError(cls._unknown_key(key, value), str(word))
            if key in tidy:
                raise InputError("This key is given twice, spelt in two ways. Keep one.", key)
            tidy[key] = value
        return {key: value for key, value in tidy.items() if value is not None}

    @classmethod
    def _unknown_key(cls, key: str, value: object) -> str:
        return f"This key, set to {brief(value)}, is not known. {suggest(key, cls.model_fields)}"

    @classmethod
    def checked(cls, data: object) -> Self:
        """The section that this data describes, or an InputError for its first mistake."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise _explained(error.errors()[0]) from None

    def data(self) -> dict[str, Any]:
        """The keys that are set.

        Returns
        -------
        dict
            Plain data, as a file would hold it.
        """
        return self.model_dump(exclude_none=True)


def _explained(error: ErrorDetails) -> InputError:
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in error["loc"])
    key, cause = "".join(steps), error.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        inner = cause.key if cause.key.startswith("[") else f".{cause.key}"
        return InputError(cause.message, (key + inner).strip("."))
    if error["type"] == "missing":
        return InputError("This key is missing. Add it.", key.strip("."))
    wanted = _EXPECTED.get(error["type"])
    if error["type"] in ("list_type", "model_type"):
        field = next((step for step in reversed(error["loc"]) if isinstance(step, str)), "")
        wanted = _EXAMPLES.get(field, wanted)
    remedy = f"Write {wanted}." if wanted else f"{error['msg']}."
    return InputError(f"{brief(error['input'])} does not fit here. {remedy}", key.strip("."))


def check_format(data: object, newest: int) -> None:
    """Refuse a later format before anything else, since its other keys may be unknown here."""
    for key, value in data.items() if isinstance(data, Mapping) else ():
        if key_of(key) == "format" and value is not None:
            number = as_number(value, key="format")
            if number > newest:
                message = f"{value} is newer than this peermon reads ({newest}). Upgrade peermon."
                raise InputError(message, "format")
            if number < 1:
                raise InputError(f"{value} is not a format. Write format = {newest}.", "format")


@contextmanager
def inside(table: str) -> Iterator[None]:
    """Name the table in any mistake, before its key."""
    try:
        yield
    except InputError as error:
        raise type(error)(error.message, f"{table}.{error.key}".strip("."), error.source) from None


@contextmanager
def blamed(source: str) -> Iterator[None]:
    """Name the file in any mistake."""
    try:
        yield
    except InputError as error:
        if error.source:
            raise
        raise type(error)(error.message, error.key, source) from None
