"""Commands on one configuration's mechanics: ``spectrum``, ``pose`` and ``lift``."""

import math
from typing import Annotated

import typer

from excasim.cli import groups
from excasim.cli.groups import Given, with_groups
from excasim.cli.options import CsvOut, Json, MachineName, Plot, TableOut, Variant, finish, quantity
from excasim.errors import InputError
from excasim.units import ANGLE, LENGTH


@with_groups(grid=groups.grid_options)
def spectrum(
    machine: MachineName,
    grid: Given,
    out: TableOut = None,
    variant: Variant = None,
    fill: groups.Fill = None,
    level: groups.Level = None,
    rated_force: groups.RatedForce = None,
    as_json: Json = False,
) -> None:
    """Sweep a grid of poses and digging directions, and export the bearing's loads."""
    from excasim.cli.jobs import load
    from excasim.loads.spectrum import sweep
    from excasim.mechanics.limits import LIMITS
    from excasim.output.tables import write_columns
    from excasim.output.terminal import progress_bar
    from excasim.output.views.spectrum import spectrum_blocks, spectrum_columns, spectrum_record
    from excasim.sizing.judging import warn_of_idle_cases

    chosen, slews = (
        load(machine, variant, fill, rated_force=rated_force)[0].machine,
        [math.degrees(angle) for angle in grid.pop("slew")],
    )
    with progress_bar("Sweeping") as progress:
        result = sweep(chosen, slew_deg=slews, level=level, progress=progress, **grid)
    warn_of_idle_cases(result.limit_counts)
    with progress_bar("Writing") as progress:
        written = [write_columns(out, spectrum_columns(result), {"limit": LIMITS}, progress)] if out else []
    finish(as_json, lambda: spectrum_record(result), lambda: spectrum_blocks(result), written)


def pose(
    machine: MachineName,
    boom: Annotated[float, quantity(LENGTH, "The boom cylinder's length, pin to pin.")],
    arm: Annotated[float, quantity(LENGTH, "The arm cylinder's length.")],
    bucket: Annotated[float, quantity(LENGTH, "The bucket cylinder's length.")],
    direction: Annotated[
        float | None, quantity(ANGLE, "Of the soil's force: 0 outward, 90 up. Without it, none.", sign="any")
    ] = None,
    slew: Annotated[float, quantity(ANGLE, "0 is over the front, 90 over the side.", sign="any")] = 0,
    lateral: groups.Lateral = None,
    level: groups.Level = None,
    side_angle: Annotated[
        float | None,
        quantity(
            ANGLE, "Of a coupled force, to the right of the attachment's plane.", sign="any", panel="Loads"
        ),
    ] = None,
    rated_force: groups.RatedForce = None,
    fill: groups.Fill = None,
    variant: Variant = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Show one pose in full: joints, cylinder forces, each limit, and the loads on the bearing."""
    from excasim.cli.jobs import load
    from excasim.mechanics.pose import solve_pose
    from excasim.output.views.pose import pose_blocks, pose_record

    chosen = load(machine, variant, fill, rated_force=rated_force)[0].machine
    result = solve_pose(
        chosen,
        (boom, arm, bucket),
        direction and math.degrees(direction),
        math.degrees(slew),
        lateral or "bounded",
        level=level,
        side_angle_deg=side_angle and math.degrees(side_angle),
    )
    if plot:
        from excasim.output.figures.canvas import figure_file
        from excasim.output.figures.machine import plot_pose

        with figure_file(plot) as ax:
            plot_pose(ax, chosen, result, chosen.name)
    finish(as_json, lambda: pose_record(result), lambda: pose_blocks(result), [plot])


def lift(
    machine: MachineName,
    out: CsvOut = None,
    step: Annotated[float, quantity(LENGTH, "Between the chart's heights and radii.")] = 1500,
    with_bucket: Annotated[
        bool, typer.Option("--with-bucket", help="Leave the bucket on, empty and curled.")
    ] = False,
    variant: Variant = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Print the rated lift chart (ISO 10567), to compare with the maker's."""
    from excasim.cli.jobs import load
    from excasim.loads.lift import lift_chart
    from excasim.output.tables import write_csv
    from excasim.output.views.datasheet import lift_blocks, lift_rows

    chosen = load(machine, variant)[0].machine
    if step < chosen.boom.length / 100 or not (chart := lift_chart(chosen, step, with_bucket)):
        raise InputError(
            f"--step {step * 1e3:g} mm gives no usable chart; try {chosen.boom.length * 250:.0f}"
        )
    if out:
        write_csv(out, lift_rows(chart))
    if plot:
        from excasim.output.figures.canvas import figure_file
        from excasim.output.figures.working_range import plot_lift_chart

        with figure_file(plot, (8, 7.5)) as ax:
            plot_lift_chart(ax, chosen, chart)
    finish(as_json, lambda: {"lift": lift_rows(chart)}, lambda: lift_blocks(chart, with_bucket), [out, plot])
