"""Sets of options that several commands take. Each is a function from its options to one value."""

import inspect
import re
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, cast, get_args

import typer

from excasim.cli.options import quantity
from excasim.errors import InputError
from excasim.reading.numbers import parse_quantity
from excasim.ring.types import Method, RingType
from excasim.units import ANGLE, FORCE, LENGTH, LIFE, PRESSURE, RATIO, TORQUE

#: Options that were given, by name and in SI.
Given = dict[str, Any]


def with_groups(**groups: Callable[..., Any]) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Replace each named parameter of a command by the options of its group."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        members = {name: inspect.signature(group).parameters for name, group in groups.items()}

        @wraps(command)
        def run(**options: Any) -> None:
            values = {
                name: groups[name](**{key: options.pop(key) for key in keys})
                for name, keys in members.items()
            }
            command(**options, **values)

        own = [value for name, value in inspect.signature(command).parameters.items() if name not in groups]
        shared = [value for parameters in members.values() for value in parameters.values()]
        parameters = [value.replace(kind=value.KEYWORD_ONLY) for value in (*own, *shared)]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {value.name: value.annotation for value in parameters}
        return run

    return decorate


def given(options: dict[str, Any]) -> Given:
    """Without the options that were left out."""
    return {name: value for name, value in options.items() if value is not None}


def plain(help: str, panel: str | None, *names: str, **more: Any) -> Any:
    """An option that is no quantity."""
    return typer.Option(*names, help=help, rich_help_panel=panel, **more)


_CHECKS, _GEAR, _INSIDE, _CHOICE = "Checks", "Gear stress", "Inside the ring", "Rings to choose from"


LIFE_HELP = "Require this life, in hours or as '40000 rev'."


def required_life(text: str | None) -> dict[str, float | None]:
    """The option --life as ``life`` in seconds or as ``life_revolutions``; the other is None."""
    life: dict[str, float | None] = {"life": None, "life_revolutions": None}
    if text is None:
        return life
    turns = re.fullmatch(r"(.*?)\s*(?:revs?|revolutions?|turns?)\.?", text.strip(), re.IGNORECASE)
    try:
        value = parse_quantity(turns[1], RATIO, "") if turns else parse_quantity(text, LIFE, LIFE.unit)
    except ValueError as error:
        raise InputError(f"--life: {error}") from None
    if value <= 0:
        raise InputError(f"--life: must be more than 0, not {text}")
    return life | {"life_revolutions" if turns else "life": value}


def check_options(
    method: Annotated[
        Method | None,
        plain(
            "The static check that decides; limit_curve by default.",
            _CHECKS,
            metavar="limit_curve|comparative|contact",
        ),
    ] = None,
    fs: Annotated[
        float | None,
        quantity(RATIO, "Factor on static loads; a maker's curve's, or else 1.45.", panel=_CHECKS),
    ] = None,
    min_static_safety: Annotated[
        float | None, quantity(RATIO, "Least s0 of the comparative method; 2 by default.", panel=_CHECKS)
    ] = None,
    life: Annotated[str | None, plain(LIFE_HELP, _CHECKS, metavar="<h>")] = None,
    reliability: Annotated[int | None, plain("Of the life, in %: 90 (default) or 95 to 99.", _CHECKS)] = None,
    friction: Annotated[
        float | None,
        quantity(
            RATIO, "Friction coefficient μ; by default the ring type's.", sign="not negative", panel=_CHECKS
        ),
    ] = None,
    seal_drag: Annotated[
        float | None,
        quantity(
            TORQUE, "The seals' torque; by default INA's for ball rings.", sign="not negative", panel=_CHECKS
        ),
    ] = None,
    efficiency: Annotated[
        float | None, quantity(RATIO, "Of the drive; 0.9 by default.", panel=_CHECKS)
    ] = None,
) -> Given:
    return given(locals() | required_life(life))


def bolt_options(
    bolt_grade: Annotated[
        str | None,
        plain(
            "8.8, 10.9 (default) or 12.9; for inch bolts SAE5 or SAE8 (default).", "Bolts", metavar="GRADE"
        ),
    ] = None,
    bolt_preload: Annotated[
        float | None, quantity(FORCE, "Of each bolt; by default that of its size and grade.", panel="Bolts")
    ] = None,
) -> Given:
    return given(locals())


def gear_options(
    face_width: Annotated[float | None, quantity(LENGTH, "Most catalogue rows lack it.", panel=_GEAR)] = None,
    pinion_teeth: Annotated[int | None, plain("By default the machine file's, or 17.", _GEAR)] = None,
    pinion_shift: Annotated[
        float | None,
        quantity(RATIO, "Profile shift; by default 0.5 below 17 teeth.", sign="not negative", panel=_GEAR),
    ] = None,
    application_factor: Annotated[float | None, quantity(RATIO, "KA; 1.25 by default.", panel=_GEAR)] = None,
    load_factor: Annotated[
        float | None, quantity(RATIO, "Kv Kβ Kα together; 1.3 by default.", panel=_GEAR)
    ] = None,
    bending_limit: Annotated[
        float | None, quantity(PRESSURE, "σFlim of the ring's steel; 293 by default.", panel=_GEAR)
    ] = None,
    contact_limit: Annotated[
        float | None, quantity(PRESSURE, "σHlim of the ring's steel; 701 by default.", panel=_GEAR)
    ] = None,
    bending_life_factor: Annotated[
        float | None, quantity(RATIO, "YNT; by default 2.5, for a peak load.", panel=_GEAR)
    ] = None,
    contact_life_factor: Annotated[
        float | None, quantity(RATIO, "ZNT; by default 1.6, for a peak load.", panel=_GEAR)
    ] = None,
) -> Given:
    return given(locals())


def inside_options(
    elements: Annotated[
        int | None, plain("In one row; by default they fill 85 % of it.", _INSIDE, "--elements", "--balls")
    ] = None,
    conformity: Annotated[
        float | None,
        quantity(RATIO, "Groove radius ÷ ball diameter; 0.52 by default.", sign="any", panel=_INSIDE),
    ] = None,
    contact_angle: Annotated[
        float | None, quantity(ANGLE, "At zero clearance; 45 by default.", sign="any", panel=_INSIDE)
    ] = None,
    clearance: Annotated[
        float | None,
        quantity(LENGTH, "Diametral, negative for preload; 0 by default.", sign="any", panel=_INSIDE),
    ] = None,
    roller_length: Annotated[
        float | None, quantity(LENGTH, "By default 0.85 × its diameter.", panel=_INSIDE)
    ] = None,
) -> Given:
    return given(locals())


Catalogue = Annotated[
    Path | None, plain("A table of rings, instead of the bundled one.", _CHOICE, metavar="FILE")
]
Curves = Annotated[Path | None, plain("A table of makers' limit curves.", _CHOICE, metavar="FILE")]


def _ring_type(text: str) -> str:
    if text not in get_args(RingType):
        raise typer.BadParameter(f"'{text}' is not known; choose {', '.join(get_args(RingType))}")
    return text


def candidate_rings(
    catalogue: Catalogue = None,
    curves: Curves = None,
    type: Annotated[
        list[str] | None,
        plain(
            f"Only these: {', '.join(get_args(RingType))}. Repeatable.",
            _CHOICE,
            parser=_ring_type,
            metavar="TYPE",
        ),
    ] = None,
    gear: Annotated[
        Literal["internal", "external", "any"] | None,
        plain("Only rings with the gear on this side. For a machine, internal ones come first.", _CHOICE),
    ] = None,
    maker: Annotated[list[str] | None, plain("Only this maker's. Repeatable.", _CHOICE)] = None,
    min_diameter: Annotated[float | None, quantity(LENGTH, "Least outer diameter.", panel=_CHOICE)] = None,
    max_diameter: Annotated[float | None, quantity(LENGTH, "Largest outer diameter.", panel=_CHOICE)] = None,
) -> "Candidates":
    from excasim.ring.catalogue import Filters, read_catalogue

    rings = Filters(cast(list[RingType], type or []), gear, maker or (), min_diameter, max_diameter).apply(
        read_catalogue(catalogue, curves)
    )
    sizes = {"min diameter": min_diameter, "max diameter": max_diameter}
    filters = {"type": type and ", ".join(type), "gear": gear, "maker": maker and ", ".join(maker)}
    sources: Given = {"catalogue": catalogue or "bundled", "curves": curves} | filters
    sources |= {name: value and f"{value * 1e3:g} mm" for name, value in sizes.items()}
    return Candidates(rings, {name: str(value) for name, value in sources.items() if value})


class Candidates(NamedTuple):
    rings: list[Any]
    #: The files and filters behind them, for the report.
    sources: dict[str, str]


def _angles(text: str) -> tuple[float, ...]:
    try:
        return tuple(parse_quantity(part, ANGLE, "deg") for part in text.split(","))
    except ValueError as error:
        raise InputError(f"--slew: {error}") from None


Lateral = Annotated[
    Literal["coupled", "bounded", "published", "none"] | None,
    plain(
        "The sideways force at the cutting edge: coupled by default in size, duty and study, else bounded.",
        "Loads",
        metavar="coupled|bounded|published|none",
    ),
]
Level = Annotated[Literal["digging", "jam"] | None, plain("Of coupled loads; jam by default.", "Loads")]
RatedForce = Annotated[
    float | None,
    quantity(FORCE, "The cap at the digging level; by default the bucket's or arm's force.", panel="Loads"),
]
Fill = Annotated[
    Literal["auto", "full", "empty"] | None,
    plain("The soil in the bucket; by default as in the file.", "Loads"),
]
Peak = Annotated[
    Literal["search", "grid", "published"],
    plain(
        "The true peak; the grid's; or the study's method: its grid and its lateral force.",
        "Loads",
        metavar="search|grid|published",
    ),
]


def grid_options(
    positions: Annotated[int, plain("Lengths of each cylinder on the grid, ends included.", "Loads")] = 10,
    directions: Annotated[int, plain("Directions of the digging force on the grid.", "Loads")] = 24,
    slew: Annotated[
        str, plain("Slew angles of the grid; 0 is over the front.", "Loads", metavar="DEG,DEG")
    ] = "0,90",
    lateral: Lateral = None,
) -> Given:
    return given(locals() | {"slew": _angles(slew)})


def letterhead_options(
    company: Annotated[str | None, plain("For the report's heading.", "Report")] = None,
    project: Annotated[str | None, plain("For the report's heading.", "Report")] = None,
    author: Annotated[str | None, plain("For the report's heading.", "Report")] = None,
    logo: Annotated[
        Path | None, plain("For the report's heading: PNG or JPEG.", "Report", metavar="FILE")
    ] = None,
) -> Given:
    if logo is None:
        return given(locals())
    from excasim.output.report.pdf import read_logo

    return given({"company": company, "project": project, "author": author, "logo": read_logo(logo)})
