"""``excasim size``."""

from pathlib import Path
from typing import Annotated

import typer

from excasim.cli import groups
from excasim.cli.groups import Candidates, Given, with_groups
from excasim.cli.options import CycleFile, Json, MachineName, Variant, finish


@with_groups(
    grid=groups.grid_options,
    candidates=groups.candidate_rings,
    checks=groups.check_options,
    bolts=groups.bolt_options,
    letterhead=groups.letterhead_options,
    gear=groups.gear_options,
    inside=groups.inside_options,
)
def size(
    machine: MachineName,
    grid: Given,
    candidates: Candidates,
    checks: Given,
    bolts: Given,
    letterhead: Given,
    gear: Given,
    inside: Given,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="For the report and figures; by default MACHINE-sizing."),
    ] = None,
    files: Annotated[bool, typer.Option(help="Write the report, figures and tables.")] = True,
    variant: Variant = None,
    cycle: CycleFile = None,
    peak: groups.Peak = "search",
    fill: groups.Fill = None,
    rated_force: groups.RatedForce = None,
    as_json: Json = False,
) -> None:
    """Find a machine's worst loads, choose its slewing ring, and write the report."""
    from excasim.cli.jobs import default_folder, job_of, load
    from excasim.files import staged
    from excasim.output.terminal import progress_bar
    from excasim.output.views.sizing import sizing_blocks, sizing_record
    from excasim.sizing import result as sizing

    settings = checks | bolts | {"gear": gear, "inside": inside}
    job = job_of(load(machine, variant, fill, True, rated_force), candidates, settings, peak, grid, cycle)
    with progress_bar("Sweeping") as progress:
        result = sizing.solve(job, progress)
    written = []
    if files:
        from excasim.output.bundles import write_sizing

        folder = out or default_folder(machine, "sizing")
        with staged(folder, stale=["elements.png"]) as scratch:
            written = [
                folder / path.name for path in write_sizing(scratch, result, letterhead, candidates.sources)
            ]
    finish(
        as_json,
        lambda: sizing_record(result),
        lambda: sizing_blocks(result),
        written,
        result.verdict in ("fail", "no ring fits"),
    )
