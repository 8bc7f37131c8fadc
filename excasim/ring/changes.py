"""Changing a described ring. A maker's figure holds only for the ring that it was stated for.

So a change drops that figure. But a weaker ring must never pass more easily: where a formula would allow more than
the maker does, the maker's figure stays, scaled as the formula would scale it.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from excasim.ring.model import TEETH, Ring
from excasim.ring.strength.bolts import SIDES, bolt_for
from excasim.ring.strength.ratings import dynamic_rating, static_rating
from excasim.ring.strength.threads import hole_name

_RACEWAY = {"type", "pitch_diameter", "element_diameter"}
_BOLTS = {f"{side}_{key}" for side in ("outer", "inner") for key in ("bolt_circle", "bolts", "hole")}
_RATINGS = [f"{start}{kind}_rating" for start in ("", "radial_") for kind in ("static", "dynamic")]
_GEAR = {"gear", "module", "teeth"}
#: Each stated figure, and the keys whose change makes it void.
_DEPENDS_ON = {
    "static_rating": _RACEWAY,
    "dynamic_rating": _RACEWAY,
    "radial_static_rating": _RACEWAY,
    "radial_dynamic_rating": _RACEWAY,
    "speed_limit": _RACEWAY,
    "raceway_curve": _RACEWAY | {"static_rating", "radial_static_rating"},
    "friction_grip": _BOLTS,
    "tooth_force_max": _GEAR,
    "tooth_force_normal": _GEAR,
    "mass": _RACEWAY | {"outer_diameter"},
}
#: The keys of the curves that stand for the raceway's.
_RACEWAY_CURVE = ("raceway", "factors", "radial_share")


def _same(key: str, old: Any, new: Any) -> bool:
    if key.endswith("_hole"):
        with suppress(ValueError):  # a bad hole is refused when the ring is built
            return hole_name(old) == hole_name(new)
    return math.isclose(old, new) if isinstance(old, float) else bool(old == new)


def changed_ring(described: dict[str, Any], typed: dict[str, Any]) -> dict[str, Any]:
    """A ring's values with the typed ones in their place, without the stated figures that no longer hold.

    A value that only fills a gap changes nothing. What is dropped or scaled is named under ``set_aside`` or ``scaled``.

    >>> changed_ring({"maker": "A", "module": 0.01, "tooth_force_max": 9e4}, {"module": 0.012})
    {'maker': 'A', 'module': 0.012, 'set_aside': 'tooth_force_max'}
    """
    changed = {key for key, value in typed.items() if not _same(key, described.get(key, value), value)}
    if "pitch_diameter" not in described and "outer_diameter" in changed:
        changed.add("pitch_diameter")  # it was estimated from the outer diameter
    # The figures of a ring that was typed in without a name are the user's own, and stay.
    unnamed = Ring.model_fields["designation"].default
    listed = described.get("maker") or described.get("designation", unnamed) != unnamed
    values, curves = dict(described), dict(described.get("curves", {}))
    dropped, scaled = (described.get(key, "").split() for key in ("set_aside", "scaled"))
    old, new = _unchecked(described), _unchecked(described | typed)
    for figure in (figure for figure, keys in _DEPENDS_ON.items() if keys & changed and figure not in typed):
        if figure == "raceway_curve" and curves.get("raceway"):
            if share := old and new and _kept_share(figure, old, new, curves["raceway"]):
                arm = share * new.pitch / old.pitch
                curves["raceway"] = [(share * force, arm * moment) for force, moment in curves["raceway"]]
            else:
                curves = {key: value for key, value in curves.items() if key not in _RACEWAY_CURVE}
        elif (listed or figure in scaled) and (stated := values.pop(figure, None)):
            if share := old and new and _kept_share(figure, old, new):
                values[figure] = share * stated
        else:
            continue
        (scaled if share else dropped).append(figure)
    if (
        curves.get("bolts")
        and old
        and new
        and changed & (_BOLTS | {"type", "pitch_diameter", "outer_diameter"})
    ):
        share = _bolt_share(old, new) if changed <= _BOLTS else min(_bolt_share(old, new), 1)
        curves["bolts_changed_by"] = share * (curves.get("bolts_changed_by") or 1)
    values |= {"curves": curves} if "curves" in values else {}
    scaled = [figure for figure in dict.fromkeys(scaled) if figure not in (*typed, *dropped)]
    values.pop("scaled", None)
    if typed.get("gear") == "none":
        values = {key: value for key, value in values.items() if key not in TEETH}
        dropped, scaled = ([figure for figure in names if figure not in TEETH] for names in (dropped, scaled))
    if "tooth_force_max" in typed or "tooth_force_max" not in values:
        values.pop("tooth_force_max_is", None)
        values.pop("tooth_force_max_for", None)
    elif "tooth_force_max" in scaled:
        values["tooth_force_max_is"] = "estimated"
    names = {"set_aside": " ".join(dict.fromkeys(dropped)), "scaled": " ".join(scaled)}
    return values | typed | {key: text for key, text in names.items() if text}


def _unchecked(values: dict[str, Any]) -> Ring | None:
    """The ring's sizes and ratings. None if they make no ring, which is then refused when it is built."""
    with suppress(ValueError):
        return Ring(
            **{key: value for key, value in values.items() if key not in ("curves", *TEETH)}
        ).model_copy(update={key: values.get(key) for key in TEETH})
    return None


def _kept_share(
    figure: str, old: Ring, new: Ring, points: Sequence[tuple[float, float]] = ()
) -> float | None:
    """The factor with which a stated figure stays on the changed ring. None where it is set aside."""
    if figure.startswith("tooth_force"):  # a tooth's strength goes with its module
        share = (new.module or 0) / (old.module or math.inf)
        return share if share <= 1 and new.gear == old.gear else None
    if figure == "speed_limit":  # the speed at the raceway stays
        return min(old.pitch / new.pitch, 1)
    if not figure.endswith(("rating", "curve")):
        return None
    rating = dynamic_rating if "dynamic" in figure else static_rating
    before, after = (rating(ring.model_copy(update=dict.fromkeys(_RATINGS))).value for ring in (old, new))
    share = after / before if before and after else new.pitch / old.pitch
    stated, typed = rating(old).value, rating(new).value
    if figure == "raceway_curve":
        share = (
            typed / stated
            if stated and typed and any(getattr(old, k) != getattr(new, k) for k in _RATINGS)
            else share
        )
        lever = old.pitch / old.factors.curve_moment
        is_under_the_line = any(force + moment / lever < (stated or 0) for force, moment in points)
        return share if is_under_the_line or (share <= 1 and new.type == old.type) else None
    if before and after:
        return share if (stated or 0) < before else None
    return share if share <= 1 and new.type == old.type else None


def _bolt_share(old: Ring, new: Ring) -> float:
    """n P Dbc after the change ÷ that before it, for the circle that has lost most."""
    shares = []
    for side in SIDES:
        pairs = [
            [getattr(ring, f"{side}_{key}") for ring in (old, new)]
            for key in ("bolts", "bolt_circle", "hole")
        ]
        pairs[2] = [hole and (bolt := bolt_for(hole)) and bolt.preload for hole in pairs[2]]
        shares.append(math.prod(after / before for before, after in pairs if before and after))
    return min(shares)


def with_bolts(ring: Ring, changes: dict[str, Any]) -> Ring:
    """The ring with other numbers or sizes of bolts, to try them out."""
    new = ring.model_copy(update=changes)
    if not (changes and ring.curves):
        return new
    share = _bolt_share(ring, new) * (ring.curves.bolts_changed_by or 1)
    return new.model_copy(update={"curves": ring.curves.model_copy(update={"bolts_changed_by": share})})


def figures_set_aside(ring: Ring) -> list[str]:
    """The figures that a change made void, and that have not been given again since."""
    curves = {
        "raceway_curve": ring.curves and ring.curves.raceway,
        "bolt_curve": ring.curves and ring.curves.bolts,
    }
    named = [figure for figure in (ring.set_aside or "").split() if figure in (*_DEPENDS_ON, *curves)]
    return [figure for figure in named if not (curves[figure] if figure in curves else getattr(ring, figure))]
