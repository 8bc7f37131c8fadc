"""``excasim duty``."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from excasim.cli import groups
from excasim.cli.groups import Given, with_groups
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
from excasim.output.blocks import Heading
from excasim.units import TIME


@with_groups(checks=groups.check_options)
def duty(
    machine: MachineName,
    checks: Given,
    cycle: CycleFile = None,
    log: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A measured log, instead of a cycle.")
    ] = None,
    smoothing: Annotated[
        float, quantity(TIME, "The window over which a log's rates are taken.", sign="not negative")
    ] = 1,
    ring: RingName = None,
    catalogue: groups.Catalogue = None,
    curves: groups.Curves = None,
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

    Without --ring, for the ring that 'size' would choose.
    """
    from excasim.cli.jobs import job_of, load
    from excasim.design.job import cycle_history, cycle_of
    from excasim.design.slewing import drive_of, joint_verdict, work_of
    from excasim.output.columns import write_columns
    from excasim.output.files import require_new, write_text
    from excasim.output.views import drive as drive_view
    from excasim.output.views.duty import history_columns, work_grid, work_record
    from excasim.output.views.ring import check_record, describe, notes_blocks, verdict_text
    from excasim.reading.documents import as_yaml
    from excasim.ring.catalogue import find_ring, read_catalogue
    from excasim.ring.check import quick_check

    if log and (cycle or save_cycle):
        raise InputError("--log takes the place of a cycle; leave --cycle and --save-cycle out")
    if save_cycle:
        require_new(save_cycle)
    job = job_of(load(machine, variant, fill), read_catalogue(catalogue, curves), checks, "search", {}, cycle)
    chosen, settings = job.configurations[0].machine, job.ring_settings
    named = find_ring(job.rings, ring) if ring else None
    if log:
        from excasim.loads.duty.log import read_log

        history = read_log(chosen, log, smoothing)
    else:
        history = cycle_history(chosen, job.cycle)
    used = named or job.worst_cases().choose(job.rings, settings, [history.duty], 0).subject.ring
    work = work_of(chosen, used, history, settings)
    # The gear carries the machine's whole slew torque, or this work's if that is more.
    settings = settings.model_copy(
        update={"torque": max(float(abs(work.torque).max()), settings.torque or 0) or None}
    )
    check = quick_check(used, history.loads, settings, [replace(history.duty, extremes=None)])
    drive = drive_of([work], settings.torque, settings)

    if out:
        write_columns(out, history_columns(work))
    if plot:
        from excasim.output.figures import write_history

        write_history(plot, work)
    if save_cycle:
        write_text(
            save_cycle,
            as_yaml(cycle_of(chosen, job.cycle).model_dump(mode="json", exclude_defaults=True)),
            overwrite=False,
        )
    finish(
        as_json,
        lambda: work_record(work) | {"ring": check_record(check), "drive": drive_view.drive_record(drive)},
        lambda: [
            Heading(f"{describe(check)}, under this work alone"),
            verdict_text(check),
            work_grid(work, settings.reliability),
            *drive_view.drive_blocks(drive),
            *notes_blocks(work.notes),
        ],
        [out, plot, save_cycle],
        failed=joint_verdict(check, drive) == "fail",
    )
