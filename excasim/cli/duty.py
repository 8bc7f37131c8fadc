"""``excasim duty``."""

from pathlib import Path
from typing import Annotated

import typer

from excasim.cli import groups
from excasim.cli.groups import Candidates, Given, with_groups
from excasim.cli.options import (
    CycleFile,
    Json,
    MachineName,
    Plot,
    RingName,
    TableOut,
    Variant,
    finish,
    output_file,
    quantity,
)
from excasim.errors import InputError
from excasim.output.blocks import Heading, Text
from excasim.units import TIME


@with_groups(
    candidates=groups.candidate_rings,
    checks=groups.check_options,
    bolts=groups.bolt_options,
    inside=groups.inside_options,
)
def duty(
    machine: MachineName,
    candidates: Candidates,
    checks: Given,
    bolts: Given,
    inside: Given,
    cycle: CycleFile = None,
    log: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A measured log, instead of a cycle.")
    ] = None,
    smoothing: Annotated[
        float, quantity(TIME, "The window over which a log's rates are taken.", sign="not negative")
    ] = 1,
    ring: RingName = None,
    lateral: groups.Lateral = None,
    rated_force: groups.RatedForce = None,
    variant: Variant = None,
    fill: groups.Fill = None,
    out: TableOut = None,
    plot: Plot = None,
    save_cycle: Annotated[
        Path | None, output_file("Write the cycle to a new file, to edit.", ".yaml", ".yml")
    ] = None,
    as_json: Json = False,
) -> None:
    """Life, slew torque and power over a work cycle or a measured log.

    Without --ring, the ring and its verdict are those of 'size'. A named ring is judged under this work alone.
    """
    from excasim.cli.jobs import job_of, load
    from excasim.files import require_new, write_text
    from excasim.output.tables import write_columns
    from excasim.output.views import drive as drive_view
    from excasim.output.views.duty import history_columns, work_grid, work_record
    from excasim.output.views.ring import check_record, describe, notes_blocks, verdict_text
    from excasim.reading.documents import as_yaml
    from excasim.ring.catalogue import find_ring
    from excasim.sizing.judging import Assessment, judge
    from excasim.sizing.problem import cycle_history, cycle_of

    if log and (cycle or save_cycle):
        raise InputError("--log takes the place of a cycle; leave --cycle and --save-cycle out")
    if save_cycle:
        require_new(save_cycle)
    configurations = load(machine, variant, fill, rated_force=rated_force)
    job = job_of(
        configurations,
        candidates,
        checks | bolts | {"inside": inside},
        "search",
        groups.given({"lateral": lateral}),
        cycle,
    )
    chosen, settings = job.configurations[0].machine, job.ring_settings
    named = find_ring(job.rings, ring) if ring else None
    if log:
        from excasim.loads.duty.log import read_log

        history = read_log(chosen, log, smoothing)
    else:
        history = cycle_history(chosen, job.cycle)
    if named:
        judgement = judge(job, named, history.loads[history.extreme_samples], [history])
        verdict, scope = str(judgement.verdict), "this work alone"
    else:
        assessment = Assessment(job, [history])
        selection = assessment.choose_finally()
        judgement = assessment.judge(selection.subject.ring)
        verdict, scope = (
            judgement.verdict if selection.selected else "no ring fits",
            "this work and the limit loads",
        )
    check, work, drive, warnings = judgement.check, judgement.works[0], judgement.drive, judgement.warnings

    if out:
        write_columns(out, history_columns(work))
    if plot:
        from excasim.output.figures.pages import write_history

        write_history(plot, work)
    if save_cycle:
        write_text(
            save_cycle,
            as_yaml(cycle_of(chosen, job.cycle).model_dump(mode="json", exclude_defaults=True)),
            overwrite=False,
        )
    finish(
        as_json,
        lambda: (
            work_record(work)
            | {
                "verdict": verdict,
                "judged_under": scope,
                "warnings": warnings,
                "ring": check_record(check),
                "drive": drive_view.drive_record(drive),
            }
        ),
        lambda: [
            Heading(f"{describe(check)}, under {scope}"),
            verdict_text(check),
            *(Text(f"Warning: {text}", "caution") for text in warnings),
            work_grid(work, settings.reliability),
            *drive_view.drive_blocks(drive),
            *notes_blocks(work.notes),
        ],
        [out, plot, save_cycle],
        failed=verdict in ("fail", "no ring fits"),
    )
