"""``excasim gearbox``."""

import math
from pathlib import Path
from typing import Annotated, Literal

import typer

from excasim.cli.groups import LIFE_HELP, Given, given, plain, required_life, with_groups
from excasim.cli.options import Json, Plot, finish, quantity
from excasim.drive import sources
from excasim.errors import InputError, nearest
from excasim.notices import warn
from excasim.output.blocks import Text
from excasim.units import ANGLE, FORCE, LENGTH, RATIO, SPEED, TORQUE

_LOAD, _UNIT = "The load", "The gearbox, typed in or changed"


def shaft_options(
    radial: Annotated[
        float | None,
        quantity(FORCE, "Given directly; it adds to a --source's.", sign="not negative", panel=_LOAD),
    ] = None,
    axial: Annotated[
        float, quantity(FORCE, "Any other thrust; it adds to a helical gear's.", sign="any", panel=_LOAD)
    ] = 0,
    source: Annotated[
        sources.Source | None,
        plain(
            "What the shaft drives: pinion, rack, helical, chain, belt or coupling (torque alone).",
            _LOAD,
            metavar="KIND",
        ),
    ] = None,
    torque: Annotated[
        float | None, quantity(TORQUE, "At the output shaft.", sign="not negative", panel=_LOAD)
    ] = None,
    diameter: Annotated[
        float | None, quantity(LENGTH, "Pitch diameter of the pinion, sprocket or pulley.", panel=_LOAD)
    ] = None,
    pressure_angle: Annotated[float, quantity(ANGLE, "Of the teeth.", panel=_LOAD)] = 20,
    helix_angle: Annotated[float, quantity(ANGLE, "Of helical teeth.", sign="not negative", panel=_LOAD)] = 0,
    wrap_angle: Annotated[float, quantity(ANGLE, "Of a belt or chain.", panel=_LOAD)] = 180,
    slack_tension: Annotated[
        float | None,
        quantity(
            FORCE,
            "By default 0 for a chain, the least without slip for a belt.",
            sign="not negative",
            panel=_LOAD,
        ),
    ] = None,
    speed: Annotated[
        float | None, quantity(SPEED, "Of the output shaft.", sign="not negative", panel=_LOAD)
    ] = None,
) -> Given:
    if source is None and radial is None:
        raise InputError("no load is given; use --radial, or --source with --torque and --diameter")
    if max(pressure_angle, helix_angle) > math.pi / 3 or wrap_angle >= math.tau:
        raise InputError(
            "an angle is too large; keep --pressure-angle and --helix-angle to 60, and --wrap-angle under 360"
        )
    if (helix_angle and source != "helical") or (
        slack_tension is not None and source not in ("chain", "belt")
    ):
        raise InputError(
            "--helix-angle is for --source helical, --slack-tension for chain and belt; leave it out"
        )
    pull = thrust = 0.0
    if source not in (None, "coupling"):
        if torque is None or diameter is None or (source == "helical" and not helix_angle):
            raise InputError(
                f"--source {source} lacks data; give --torque, --diameter and, if helical, --helix-angle"
            )
        tangential = 2 * torque / diameter
        if source in ("chain", "belt"):
            least = sources.least_belt_slack(tangential, wrap_angle) if source == "belt" else 0.0
            pull = sources.strand_force(
                tangential, least if slack_tension is None else slack_tension, wrap_angle
            )
            if source == "belt" and slack_tension is None:
                warn(
                    "the belt's tension is estimated as the least without slip; give --slack-tension if it is tighter"
                )
        else:
            pull, thrust = sources.gear_forces(tangential, pressure_angle, helix_angle)
    return {"radial": (radial or 0) + pull, "axial": abs(axial) + thrust, "torque": torque, "speed": speed}


def unit_options(
    bearing_offset: Annotated[
        float | None, quantity(LENGTH, "a: the bearing's depth behind the flange.", panel=_UNIT)
    ] = None,
    reference_overhang: Annotated[
        float | None,
        quantity(LENGTH, "x_ref: where the catalogue's force acts.", sign="not negative", panel=_UNIT),
    ] = None,
    permissible_radial: Annotated[
        float | None, quantity(FORCE, "The catalogue's, at x_ref.", panel=_UNIT)
    ] = None,
    permissible_axial: Annotated[float | None, quantity(FORCE, "The catalogue's.", panel=_UNIT)] = None,
    rated_torque: Annotated[float | None, quantity(TORQUE, "The catalogue's.", panel=_UNIT)] = None,
    dynamic_rating: Annotated[float | None, quantity(FORCE, "C of the output bearing.", panel=_UNIT)] = None,
    bearing: Annotated[Literal["ball", "roller"] | None, plain("Ball by default.", _UNIT)] = None,
    radial_factor: Annotated[
        float | None, quantity(RATIO, "X in P = X Fr + Y Fa; 1 by default.", panel=_UNIT)
    ] = None,
    axial_factor: Annotated[
        float | None, quantity(RATIO, "Y; 0 by default.", sign="not negative", panel=_UNIT)
    ] = None,
) -> Given:
    return given(locals() | {"permissible_axial_is": permissible_axial and "stated"})


@with_groups(shaft=shaft_options, typed=unit_options)
def gearbox(
    shaft: Given,
    typed: Given,
    overhang: Annotated[float, quantity(LENGTH, "x: from the flange to the load.", sign="not negative")],
    outboard_support: Annotated[
        float | None, quantity(LENGTH, "From the flange to a second bearing beyond the load.")
    ] = None,
    life: Annotated[str | None, plain(LIFE_HELP, None, metavar="<h>")] = None,
    table: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Gearboxes to choose from, instead of the example range."),
    ] = None,
    unit: Annotated[str | None, typer.Option(metavar="NAME", help="Check this gearbox of the table.")] = None,
    right_angle: Annotated[
        bool, typer.Option("--right-angle", help="A right-angle unit, with its own catalogue figures.")
    ] = False,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Check a gearbox's output bearing under an overhung load.

    If no gearbox is typed in or named, choose the first of the table that passes.
    """
    from excasim.drive.gearbox import Gearbox, Mounting, ShaftLoad, check_gearbox, choose_gearbox
    from excasim.drive.table import EXAMPLE_NOTE, read_gearboxes
    from excasim.output.views.drive import choice_grid, gearbox_blocks, gearbox_record
    from excasim.reading.documents import build

    layout, listed = "right_angle" if right_angle else "inline", bool(table or unit or not typed)
    rows = [row for row in read_gearboxes(table) if unit or row.layout == layout] if listed else []
    named = [row for row in rows if not unit or row.designation.casefold() == unit.strip().casefold()]
    if unit and not named:
        raise InputError(
            f"--unit: no gearbox '{unit}'; the nearest are {', '.join(nearest(unit, (r.designation for r in rows), 3))}"
        )
    if listed and (not named or (right_angle and named[0].layout != layout)):
        raise InputError(
            f"the table has no {layout} unit for this, and the other layout's figures do not hold; give your own --table"
        )
    units = [build(Gearbox, row.model_dump() | typed) for row in named] or [
        build(Gearbox, typed | {"layout": layout})
    ]
    mounting, load = (
        build(Mounting, {"overhang": overhang, "outboard_support": outboard_support}),
        ShaftLoad.of(**shaft),
    )
    required = required_life(life)
    checks = [
        check_gearbox(
            candidate, mounting, load, required["life"], required_revolutions=required["life_revolutions"]
        )
        for candidate in units
    ]
    chosen = choose_gearbox(checks)
    subject, notes = chosen or checks[-1], [EXAMPLE_NOTE] * (listed and table is None)
    if plot:
        from excasim.output.figures.pages import write_overhang

        write_overhang(plot, subject, load)
    finish(
        as_json,
        lambda: (
            gearbox_record(subject, notes)
            | {
                "selected": chosen and chosen.gearbox.designation,
                "candidates": [gearbox_record(c) for c in checks],
            }
        ),
        lambda: [
            *choice_grid(checks, chosen),
            *gearbox_blocks(subject),
            *(Text(note, "note") for note in notes),
        ],
        [plot],
        failed=chosen is None,
    )
