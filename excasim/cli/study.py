"""``excasim study``."""

import time
from pathlib import Path
from typing import Annotated

import typer

from excasim.cli import groups
from excasim.cli.groups import Candidates, Given, with_groups
from excasim.cli.options import CycleFile, Json, MachineName, finish, quantity
from excasim.errors import InputError
from excasim.notices import warn
from excasim.units import RATIO

_TABLE_EVERY = 2.0  # seconds


@with_groups(
    grid=groups.grid_options,
    candidates=groups.candidate_rings,
    checks=groups.check_options,
    bolts=groups.bolt_options,
    inside=groups.inside_options,
)
def study(
    machine: MachineName,
    grid: Given,
    candidates: Candidates,
    checks: Given,
    bolts: Given,
    inside: Given,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=RULE",
            help="Such as platform.mass=5000:7000, arm.length=+-10% or hydraulics.pressure=32,35. Repeatable.",
        ),
    ] = None,
    estimates: Annotated[
        float | None, quantity(RATIO, "Vary every value marked as an estimate by this much, such as 10%.")
    ] = None,
    steps: Annotated[
        int, typer.Option(min=2, max=100_000, help="Values taken from each range, for a grid of designs.")
    ] = 3,
    samples: Annotated[
        int | None, typer.Option(min=1, help="Draw this many random designs instead of a grid.")
    ] = None,
    seed: Annotated[int, typer.Option(min=0, help="Of the random designs.")] = 0,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="By default MACHINE-study. A study found there is resumed."),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, max=256, help="Local processes; by default one a core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Use this Dask cluster instead.")
    ] = None,
    cycle: CycleFile = None,
    peak: groups.Peak = "search",
    as_json: Json = False,
) -> None:
    """Vary values of a machine file, size each design, and rank the inputs that matter."""
    from excasim.cli.jobs import default_folder, job_of, load
    from excasim.files import require_new
    from excasim.machine.files import read_machine_document
    from excasim.output.figures.pages import write_study
    from excasim.output.tables import write_csv
    from excasim.output.terminal import progress_bar
    from excasim.output.views.study import ranking_record, study_blocks, study_rows
    from excasim.studies.designs import designs_of, estimated_variables, parse_variable
    from excasim.studies.evaluation import Study
    from excasim.studies.journal import Journal
    from excasim.studies.ranking import rank_inputs
    from excasim.studies.running import executor_for, local_cores, run_designs

    if estimates and estimates >= 1:
        raise InputError(
            f"--estimates {estimates:g} is {estimates:.0%}; write a share under 1, or add the sign: 10%"
        )
    job = job_of(
        load(machine, None, every=True), candidates, checks | bolts | {"inside": inside}, peak, grid, cycle
    )
    base = job.configurations[0]
    variables = [parse_variable(text, base) for text in vary or ()]
    named = {variable.key for variable in variables}
    variables += [v for v in estimated_variables(base, estimates) if v.key not in named] if estimates else []
    designs, folder = designs_of(variables, steps, samples, seed), out or default_folder(machine, "study")
    plan = Study(job, read_machine_document(machine), variables).with_reference()

    if not (folder / "journal.jsonl").exists():
        for name in ("study.csv", "ranking.csv", "study.png"):
            require_new(folder / name)
    table, last_written = folder / "study.csv", 0.0
    with (
        executor_for(workers or local_cores(), scheduler) as (executor, width),
        progress_bar("Designs") as progress,
    ):
        journal = Journal(folder / "journal.jsonl", plan.fingerprint(designs))
        left = {number: design for number, design in enumerate(designs) if number not in journal.rows}
        for number, row in run_designs(plan, left, executor, width):
            journal.add(number, row)
            progress(len(journal.rows), len(designs))
            if time.monotonic() - last_written > _TABLE_EVERY:
                write_csv(table, study_rows(variables, designs, journal.rows))
                last_written = time.monotonic()

    rows = study_rows(variables, designs, journal.rows)
    for key, state in (("reason", "invalid"), ("warnings", "unlikely")):
        if texts := [row[key] for row in rows if row[key]]:
            warn(f"{len(texts)} of {len(rows)} designs are {state}. The first: {texts[0].split(' | ')[0]}")
    ranking = rank_inputs(variables, designs, rows)
    effects, reference = (
        ranking_record(ranking, base.estimates),
        plan.reference.title if plan.reference else "",
    )
    written = [write_csv(table, rows), write_study(folder / "study.png", variables, designs, rows, ranking)]
    finish(
        as_json,
        lambda: {
            "designs": rows,
            "ranking": effects,
            "reference_ring": reference,
            "resumed": len(designs) - len(left),
        },
        lambda: study_blocks(rows, ranking, reference, base.estimates),
        [*written, write_csv(folder / "ranking.csv", effects) if effects else None],
        failed=all(row["status"] in ("invalid", "fail", "no ring fits") for row in rows),
    )
