"""``excasim ring contact`` and ``ring preload``."""

from typing import Annotated, Literal

import typer

from excasim.cli import groups, ring_options
from excasim.cli.groups import Given, with_groups
from excasim.cli.options import CsvOut, Json, Plot, finish, quantity
from excasim.errors import InputError
from excasim.notices import warn
from excasim.units import ANGLE, FORCE, LENGTH, RATIO

Friction = Annotated[
    float | None, quantity(RATIO, "Friction coefficient μ; by default the ring type's.", sign="not negative")
]


@with_groups(cases=ring_options.load_options, ring=ring_options.ring_options, inside=groups.inside_options)
def contact(
    cases: list[Given],
    ring: Given,
    inside: Given,
    friction: Friction = None,
    out: CsvOut = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Solve the load on each ball or roller. The loads are taken as given, without any factor."""
    from excasim.output.tables import write_csv
    from excasim.output.views.elements import contact_blocks, contact_record, element_rows
    from excasim.reading.documents import build
    from excasim.ring.elements.contact import computed_curve, solve_contacts
    from excasim.ring.elements.geometry import Inside, geometry_of
    from excasim.ring.model import Ring
    from excasim.ring.service import Service

    chosen = build(Ring, {"type": "four_point_ball"} | ring)
    geometry = geometry_of(chosen, build(Inside, inside))
    if geometry is None:
        raise InputError(f"{chosen.title}: its element diameter is not known; give --element-diameter")
    solved = solve_contacts(geometry, build(Service, {"cases": cases or [{}]}).loads)
    if not solved.converged.any():
        raise InputError("the contact solver did not converge; check the loads and the geometry")
    if lost := [str(case + 1) for case in (~solved.converged).nonzero()[0]]:
        warn(f"load cases {', '.join(lost)} did not converge, and are not checked")
    curve, coefficient = computed_curve(geometry), chosen.factors.friction if friction is None else friction
    if out:
        write_csv(out, element_rows(solved, solved.worst_case))
    if plot:
        from excasim.output.figures.pages import write_elements

        write_elements(plot, chosen, solved, curve, solved.worst_case)
    finish(
        as_json,
        lambda: contact_record(solved, coefficient, curve),
        lambda: contact_blocks(solved, coefficient, curve),
        [out, plot],
        failed=bool(lost) or solved.use[solved.worst_case] > 1,
    )


def preload(
    pitch_diameter: Annotated[float, quantity(LENGTH, "Dpw, of the raceway.")],
    ball_diameter: Annotated[float, quantity(LENGTH, "Dw.")],
    balls: Annotated[
        int | None, typer.Option(help="Their number; by default they fill 85 % of the circle.")
    ] = None,
    conformity: Annotated[
        float, quantity(RATIO, "Groove radius ÷ ball diameter, of both rings.", sign="any")
    ] = 0.52,
    inner_conformity: Annotated[
        float | None, quantity(RATIO, "The inner ring's, where it differs.", sign="any")
    ] = None,
    outer_conformity: Annotated[
        float | None, quantity(RATIO, "The outer ring's, where it differs.", sign="any")
    ] = None,
    inner_angle: Annotated[float, quantity(ANGLE, "The inner ring's shim angle.", sign="any")] = 45,
    outer_angle: Annotated[float, quantity(ANGLE, "The outer ring's shim angle.", sign="any")] = 45,
    split: Annotated[
        Literal["outer", "inner"], typer.Option(help="The ring that is made in two halves.")
    ] = "outer",
    clearance: Annotated[
        float, quantity(LENGTH, "Diametral, as measured before grinding.", sign="not negative")
    ] = 0,
    interference: Annotated[
        float | None, quantity(LENGTH, "Ground from each half beyond the clearance.", sign="not negative")
    ] = None,
    preload: Annotated[
        float | None, quantity(FORCE, "Find the interference for this preload instead.", sign="not negative")
    ] = None,
    one_half: Annotated[
        bool, typer.Option("--one-half", help="Grind one half alone, twice as deep.")
    ] = False,
    axial: Annotated[float, quantity(FORCE, "The load for deflection and stiffness.", sign="any")] = 0,
    friction: Friction = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Find how much to grind from a split four-point ring, and the preload that gives."""
    from excasim.output.views.preload import preload_blocks, preload_record
    from excasim.ring.elements.geometry import assumed_count
    from excasim.ring.elements.preload import Raceway, SplitRing, solve_preload
    from excasim.ring.types import FACTORS

    if interference is not None and preload is not None:
        raise InputError("--preload finds the interference; give one or the other")
    if balls is None:
        balls = assumed_count(pitch_diameter, ball_diameter)
        warn(f"{balls} balls are assumed, so the forces are estimates; give --balls")
    inner = Raceway(conformity if inner_conformity is None else inner_conformity, inner_angle)
    outer = Raceway(conformity if outer_conformity is None else outer_conformity, outer_angle)
    ring = SplitRing(
        pitch_diameter, ball_diameter, balls, inner, outer, split, clearance, interference or 0.0
    )
    coefficient = FACTORS["four_point_ball"].friction if friction is None else friction
    result = solve_preload(ring.for_preload(preload) if preload else ring, axial, coefficient)
    if plot:
        from excasim.output.figures.pages import write_preload

        write_preload(plot, result)
    finish(
        as_json,
        lambda: preload_record(result, one_half),
        lambda: preload_blocks(result, one_half),
        [plot],
        result.overstressed,
    )
