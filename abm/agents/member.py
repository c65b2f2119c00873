"""What the three kinds of agent share: whatever is set on one takes effect, or is refused."""

from __future__ import annotations

from typing import TYPE_CHECKING, NoReturn

import mesa

from abm.errors import InputError

if TYPE_CHECKING:
    from abm.agents.organization import Organization


class ReadOnlyError(InputError, AttributeError):
    """An attempt to set what a model would not act on."""


if TYPE_CHECKING:
    read_only = property  # which type checkers understand, unlike its subclasses
else:

    class read_only(property):  # noqa: N801
        """A property that cannot be set, and says what can."""

        def __set__(self, owner: object, value: object) -> NoReturn:
            raise ReadOnlyError(
                "This cannot be set. For other tasks or names, build a new model from "
                "team.replace(...). For other behaviour, pass it a subclass as worker_class=.",
                f"{type(owner).__name__}.{self.fget.__name__}",
            )


# Mesa's classes are generic from 3.5 on, and cannot be subscripted before.
class Member(mesa.Agent):  # type: ignore[type-arg, unused-ignore]
    """An agent of an ``Organization``."""

    model: Organization
    unique_id: int  # type: ignore[assignment, unused-ignore]
