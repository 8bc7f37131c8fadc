"""Options of the ``ring`` commands: the loads, and a ring from the catalogue or typed in."""

from pathlib import Path
from typing import Annotated, Literal, get_args

from excasim.cli import groups
from excasim.cli.groups import Given, given, plain
from excasim.cli.options import RingName, quantity
from excasim.errors import InputError
from excasim.notices import warn
from excasim.ring.types import GearSide, RingType
from excasim.units import ANGLE, FORCE, LENGTH, SPEED, TORQUE

_LOADS, _RING, _FIXING = "Loads", "The ring, typed in or changed", "Its bolts and gear"

PitchDiameter = Annotated[float | None, quantity(LENGTH, "Dpw, of the raceway.", panel=_RING)]
ElementDiameter = Annotated[
    float | None,
    # Alone in its panel: beside longer help texts, 80 columns would cut its two names short.
    quantity(LENGTH, "Dw.", "--element-diameter", "--ball-diameter", panel="Its balls or rollers"),
]


def load_options(
    axial: Annotated[
        float | None,
        quantity(FORCE, "Positive presses the rings together; negative lifts.", sign="any", panel=_LOADS),
    ] = None,
    radial: Annotated[float | None, quantity(FORCE, "Radial force.", sign="any", panel=_LOADS)] = None,
    moment: Annotated[float | None, quantity(TORQUE, "Tilting moment.", sign="any", panel=_LOADS)] = None,
    loads: Annotated[
        Path | None,
        plain("A table of load cases instead, with their shares of revolutions.", _LOADS, metavar="FILE"),
    ] = None,
) -> list[Given]:
    """The load cases; none where nothing was given."""
    typed = given({"axial": axial, "radial": radial, "moment": moment})
    if loads is None:
        return [typed] if typed else []
    if typed:
        raise InputError("--loads takes the place of --axial, --radial and --moment; give one or the other")
    from excasim.ring.service import read_load_cases

    return read_load_cases(loads)


def require_loads(cases: list[Given]) -> list[Given]:
    if not cases:
        raise InputError("no loads are given; use --axial, --radial and --moment, or --loads FILE")
    return cases


def turning_options(
    speed: Annotated[
        float | None,
        quantity(SPEED, "With --half-angle, the cycles a minute.", sign="not negative", panel=_LOADS),
    ] = None,
    half_angle: Annotated[
        float | None, quantity(ANGLE, "For a ring that swings to and fro.", panel=_LOADS)
    ] = None,
    level: Annotated[
        Literal["working", "digging", "jam"] | None,
        plain("Sets the loads' safety factors; working by default.", _LOADS, metavar="working|digging|jam"),
    ] = None,
) -> Given:
    return given(locals())


def service_values(cases: list[Given], turning: Given) -> Given:
    """The values of a ``Service``. The options --level and --speed replace the cases' own."""
    values = turning | {"cases": require_loads(cases)}
    if level := values.pop("level", None):
        if any(case.get("level", level) != level for case in cases):
            warn("--level replaces the load cases' own levels")
        values["cases"] = [case | {"level": level} for case in cases]
    if "speed" in turning and any("speed" in case for case in cases):
        warn("--speed replaces the load cases' own speeds")
    return values


def torque_options(
    torque: Annotated[
        float | None,
        quantity(TORQUE, "The largest slew torque, for the gear.", sign="not negative", panel=_LOADS),
    ] = None,
    drives: Annotated[
        int | None, plain("Pinions that share it; the load table's, or else 1.", _LOADS)
    ] = None,
) -> Given:
    return given(locals())


def ring_options(
    ring: RingName = None,
    catalogue: groups.Catalogue = None,
    curves: groups.Curves = None,
    name: Annotated[str | None, plain("A typed-in ring's designation, as in --curves.", _RING)] = None,
    type: Annotated[
        RingType | None,
        plain(f"One of {', '.join(get_args(RingType))}; the first by default.", _RING, metavar="TYPE"),
    ] = None,
    pitch_diameter: PitchDiameter = None,
    outer_diameter: Annotated[
        float | None, quantity(LENGTH, "Will do instead of the pitch diameter.", panel=_RING)
    ] = None,
    element_diameter: ElementDiameter = None,
    static_rating: Annotated[
        float | None, quantity(FORCE, "C0a; else estimated from the element diameter.", panel=_RING)
    ] = None,
    dynamic_rating: Annotated[
        float | None, quantity(FORCE, "Ca; else estimated likewise.", panel=_RING)
    ] = None,
) -> Given:
    """The catalogue's values, if a ring is named, under the typed ones."""
    typed = given(locals() | {"designation": name} | dict.fromkeys(("ring", "catalogue", "curves", "name")))
    from excasim.ring.catalogue import curves_for, find_ring, read_catalogue
    from excasim.ring.changes import changed_ring

    if catalogue and not ring:
        raise InputError("--catalogue needs --ring; name the ring to take from it")
    listed = find_ring(read_catalogue(catalogue), ring).model_dump(exclude_unset=True) if ring else {}
    differs = any(listed.get(key, value) != value for key, value in typed.items())
    if curves:
        if not (name or ring):
            raise InputError("--curves needs the ring's designation; give --ring or --name")
        points = curves_for(curves, name or listed["designation"], listed.get("maker", ""))
        # Curves under the catalogue's name describe the ring before any change; under a new name, after it.
        owner = listed if name in (None, listed.get("designation")) else typed
        owner["curves"] = points.model_dump(exclude_unset=True)
    values = changed_ring(listed, typed)
    if differs and not name:
        values["designation"] += " (changed)"
    return values


def fixing_options(
    outer_bolt_circle: Annotated[float | None, quantity(LENGTH, "Its diameter.", panel=_FIXING)] = None,
    outer_bolts: Annotated[int | None, plain("Their number.", _FIXING)] = None,
    outer_hole: Annotated[
        str | None, plain("A diameter in mm, or a thread: M16, M16x1.5, 3/4-10.", _FIXING)
    ] = None,
    inner_bolt_circle: Annotated[float | None, quantity(LENGTH, "Its diameter.", panel=_FIXING)] = None,
    inner_bolts: Annotated[int | None, plain("Their number.", _FIXING)] = None,
    inner_hole: Annotated[
        str | None, plain("A diameter in mm, or a thread: M16, M16x1.5, 3/4-10.", _FIXING)
    ] = None,
    gear: Annotated[GearSide | None, plain("The side that the teeth are on.", _FIXING)] = None,
    module: Annotated[float | None, quantity(LENGTH, "Of the gear.", panel=_FIXING)] = None,
    teeth: Annotated[int | None, plain("Of the ring.", _FIXING)] = None,
    tooth_force_max: Annotated[
        float | None, quantity(FORCE, "The maker's largest tooth force.", panel=_FIXING)
    ] = None,
) -> Given:
    return given(locals())
