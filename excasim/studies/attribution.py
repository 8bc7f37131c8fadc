"""Divide the difference between two machines among their changes, independently of the order of the changes."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import combinations, groupby

#: The keys of some changes. A *group* is changes that are made together, and a *mix* is some of the groups.
Keys = frozenset[str]

#: Up to so many groups, every mix of them is checked.
MOST_EXACT = 5
#: More changes than this are grouped by their section of the file.
MOST_SINGLE = 12


def first_groups(keys: Iterable[str]) -> list[Keys]:
    """Each change by itself; or, where they are many, those of each section or cylinder together."""
    keys = sorted(keys)
    if len(keys) <= MOST_SINGLE:
        return [frozenset([key]) for key in keys]
    sections = groupby(keys, lambda key: key.split(".")[: 2 if key.startswith("cylinders.") else 1])
    return [frozenset(group) for _, group in sections]


def mixes_of(groups: Sequence[Keys]) -> list[Keys]:
    """The mixes that ``shares`` needs, apart from those with none and with all of the changes."""
    count = len(groups)
    sizes = range(1, count) if count <= MOST_EXACT else (1, count - 1)
    return [frozenset().union(*some) for size in sizes for some in combinations(groups, size)]


def joined_until_sound(groups: Sequence[Keys], is_sound: Callable[[Keys], bool]) -> list[Keys]:
    """Join changes that only make a machine together, such as a pin and the stroke that suits it."""
    groups, whole = list(groups), frozenset().union(*groups)

    def stands_alone(keys: Keys) -> bool:
        return keys == whole or (is_sound(keys) and is_sound(whole - keys))

    while broken := [mix for mix in mixes_of(groups) if not is_sound(mix)]:
        part = min((*broken, *(whole - mix for mix in broken)), key=lambda keys: (len(keys), sorted(keys)))
        partner = max(
            (group for group in groups if not group <= part),
            key=lambda group: (
                stands_alone(part | group),
                not stands_alone(group),
                min(part).partition(".")[0] == min(group).partition(".")[0],
            ),
        )
        groups = sorted([part | partner, *(g for g in groups if not g <= part | partner)], key=min)
    return groups


def shares(groups: Sequence[Keys], results: Mapping[Keys, float]) -> list[float]:
    """Each group's part of the difference between the results with all and with none of the changes.

    Up to MOST_EXACT groups, it is the mean of the group's effect over every order of the changes (the Shapley
    value). With more, it is the mean of its effects when made first and when made last, and the rest of the
    difference is shared out in proportion to those.

    >>> a, b = frozenset("a"), frozenset("b")
    >>> shares([a, b], {frozenset(): 1, a: 2, b: 3, a | b: 6})
    [2.0, 3.0]
    """
    count, none = len(groups), frozenset[str]()

    def mean_effect(group: Keys, size: int) -> float:
        """The group's mean effect when it is made after this number of other groups."""
        mixes = [none.union(*some) for some in combinations((g for g in groups if g != group), size)]
        return math.fsum(results[mix | group] - results[mix] for mix in mixes) / len(mixes)

    sizes = range(count) if count <= MOST_EXACT else (0, count - 1)
    effects = [math.fsum(mean_effect(group, size) for size in sizes) / len(sizes) for group in groups]
    rest = results[none.union(*groups)] - results[none] - math.fsum(effects)
    weights = [abs(effect) for effect in effects] if any(effects) else [1.0] * count
    return [effect + rest * weight / sum(weights) for effect, weight in zip(effects, weights, strict=True)]
