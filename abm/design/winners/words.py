"""Where each design wins, in words."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from abm.cells import number
from abm.game.naming import listed, share

NOBODY = "none is robust"
_MOST_TOLD = 6  # stretches or regions, in one sentence


class Extent(NamedTuple):
    """A region's least and greatest value of a key, and whether those are the map's own."""

    low: float
    high: float
    from_the_start: bool
    to_the_end: bool


class Region(NamedTuple):
    """Where one design wins on a map: its share, and its extent along each key."""

    share: float
    extents: list[Extent]


def along_a_key(label: str, stretches: Sequence[tuple[str | None, float, float]]) -> str:
    """Such as "As accuracy rises, the cheapest robust design is star up to 0.68, then chain"."""
    designs = [design for design, _, _ in stretches]
    first, *inner, last = told_apart([stretches[0][1], *(high for _, _, high in stretches)])
    if len(stretches) == 1:
        return f"For any {label} from {first} to {last}, {_verdict(designs[0], None)}."
    opening = f"As {label} rises from {first} to {last},"
    if len(stretches) > _MOST_TOLD:
        winners = listed(list(filter(None, dict.fromkeys(designs))), _MOST_TOLD)
        return f"{opening} the winner changes {len(inner)} times, among {winners}."
    verdicts = map(_verdict, designs, [None, *designs])
    ends = [*(f" up to {value}" for value in inner), ""]
    steps = (verdict + end for verdict, end in zip(verdicts, ends, strict=True))
    return f"{opening} {', then '.join(steps)}."


def on_a_map(labels: Sequence[str], regions: Mapping[str | None, Region]) -> str:
    """How much of the map each design wins, and within which bounds."""
    if len(regions) == 1:
        (name,) = regions
        return f"All over this map of {labels[0]} and {labels[1]}, {_verdict(name, None)}."
    parts = [_region(labels, name, region) for name, region in regions.items() if name]
    sentence = f"On this map, the cheapest robust design is {listed(parts, _MOST_TOLD)}."
    if None in regions:
        sentence += f" On the other {share(regions[None].share)}, no design is robust."
    return sentence


def on_the_others(
    losers: Sequence[str], never_robust: Sequence[str], twins: Mapping[str, str]
) -> Iterator[str]:
    """What became of the designs that win nowhere."""
    for first in dict.fromkeys(twins.values()):
        same = [name for name, twin in twins.items() if twin == first]
        yield _sentence(same, "always costs", "always cost", f"the same as {first}")
    if losers:
        yield _sentence(losers, "never beats", "never beat", "all the others")
    if never_robust:
        yield _sentence(never_robust, "is", "are", "never robust")


def told_apart(values: Sequence[float]) -> list[str]:
    """Rising values, to three digits or to as many more as tell them apart."""
    for digits in range(3, 13):
        texts = [number(value, digits) for value in values]
        if len(set(texts)) == len(texts):
            break
    return texts


def _verdict(design: str | None, before: str | None) -> str:
    """Who wins. After another winner, the name is enough."""
    if design is None:
        return "no design is robust"
    return design if before else f"the cheapest robust design is {design}"


def _region(labels: Sequence[str], name: str, region: Region) -> str:
    bounds = zip(labels, map(_bounds, region.extents), strict=True)
    where = " and ".join(f"{label} {text}" for label, text in bounds if text)
    return f"{name} on {share(region.share)}" + (f" (only with {where})" if where else "")


def _sentence(names: Sequence[str], one: str, several: str, rest: str) -> str:
    if len(names) == 1:
        return f"The design {names[0]} {one} {rest}."
    return f"The designs {listed(names, _MOST_TOLD)} {several} {rest}."


def _bounds(extent: Extent) -> str:
    """How far a region reaches along a key, or nothing if it reaches both ends."""
    low, high = number(extent.low), number(extent.high)
    if extent.low == extent.high:
        return f"at {low}"
    if extent.from_the_start:
        return "" if extent.to_the_end else f"up to about {high}"
    return f"from about {low} up" if extent.to_the_end else f"from about {low} to {high}"
