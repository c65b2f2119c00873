"""What the three kinds of agent share: whatever is set on one takes effect, or is refused."""

from __future__ import annotations

from typing import TYPE_CHECKING, NoReturn

import mesa

from abm.errors import InputError

if TYPE_CHECKING:
    from abm.agents.organization import Organization

_REMEDIES = {
    **dict.fromkeys(("name", "location", "tasks"), "Build a new model on team.replace(...)."),
    **dict.fromkeys(("workers", "outcome", "surviving"), "Pass a subclass as worker_class=."),
    "game": "Set model.principal.contract, or build a new model.",
    "working": "Use the model's start= or forced=, or give her a rule.",
}


class ReadOnlyError(InputError, AttributeError):
    """An attempt to set what a model would not act on."""


if TYPE_CHECKING:
    read_only = property  # which type checkers understand, unlike its subclasses
else:

    class read_only(property):  # noqa: N801
        """A property that cannot be set, and says what can."""

        def __set__(self, owner: object, value: object) -> NoReturn:
            name = self.fget.__name__
            remedy = _REMEDIES.get(name, "The model works it out, so give yours another name.")
            raise ReadOnlyError(f"This cannot be set. {remedy}", f"{type(owner).__name__}.{name}")


# Mesa's classes are generic from 3.5 on, and cannot be subscripted before.
class Member(mesa.Agent):  # type: ignore[type-arg, unused-ignore]
    """An agent of an ``Organization``."""

    model: Organization
    unique_id: int  # type: ignore[assignment, unused-ignore]

    def __init_subclass__(cls, **options: object) -> None:
        """Refuse a plain class attribute that would hide a property, and with it its checks."""
        super().__init_subclass__(**options)  # type: ignore[no-untyped-call, unused-ignore]
        for name, value in vars(cls).items():
            hidden = getattr(super(cls, cls), name, None)
            if isinstance(hidden, property) and not isinstance(value, property):
                remedy = f"Set self.{name} in its __init__." if hidden.fset else "Rename it."
                raise InputError(f"{cls.__name__} hides the agent's own {name}. {remedy}")
