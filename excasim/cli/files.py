"""Commands that make and check machine files: ``new``, ``check`` and ``schema``."""

import json
from pathlib import Path
from typing import Annotated

import typer

from excasim.cli.options import Json, MachineName, Variant, finish, output_file, quantity
from excasim.errors import InputError
from excasim.notices import warn
from excasim.output.blocks import Heading, Text
from excasim.units import MASS


def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The file to write. It must not exist yet.")],
    mass: Annotated[float | None, quantity(MASS, "Scale a known machine to this operating mass.")] = None,
    sheet: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Fit a machine to this data sheet.")
    ] = None,
    pins: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Take pins and mass centres from this side view.")
    ] = None,
    like: Annotated[
        str | None,
        typer.Option(metavar="MACHINE", help="The known machine; by default the nearest bundled one."),
    ] = None,
    name: Annotated[str | None, typer.Option(help="The machine's name.")] = None,
    blank_sheet: Annotated[
        bool, typer.Option("--blank-sheet", help="Write an empty data sheet to fill in instead.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Write a machine file to start from: by mass, from a data sheet, or from CAD coordinates."""
    from excasim.drafting.sheet import BLANK
    from excasim.drafting.starting import draft_of, file_of
    from excasim.files import require_new, write_text
    from excasim.mechanics.plausibility import warnings_of
    from excasim.output.views.datasheet import (
        datasheet_grid,
        datasheet_record,
        targets_blocks,
        targets_record,
    )

    require_new(file)
    ways = sum(bool(way) for way in (mass, sheet, pins, blank_sheet))
    if ways > 1 or not (ways or like):
        raise InputError(
            "say where to start from; give one of --mass, --sheet, --pins and --blank-sheet, or --like"
        )
    if blank_sheet:
        finish(as_json, dict, list, [write_text(file, BLANK, overwrite=False)])
        return
    draft, targets = draft_of(like, mass, sheet, pins, name)
    text, configuration = file_of(draft, str(file))
    write_text(file, text, overwrite=False)
    for warning in warnings_of([configuration]):
        warn(warning)
    figures = datasheet_record(configuration.machine)
    note = Text(
        f"{len(configuration.estimates)} values are marked as estimates. Next: excasim check {file}", "note"
    )
    finish(
        as_json,
        lambda: {
            "datasheet": figures,
            "targets": targets_record(targets),
            "estimates": sorted(configuration.estimates),
        },
        lambda: [Heading(draft.machine.name), datasheet_grid(figures), *targets_blocks(targets), note],
        [file],
        failed=not all(target.met for target in targets),
    )


def check(
    machine: MachineName,
    variant: Variant = None,
    plot: Annotated[
        Path | None,
        output_file(
            "The drawing with its pins labelled; by default MACHINE-pins.png.", ".png", ".svg", ".pdf"
        ),
    ] = None,
    animate: Annotated[Path | None, output_file("Also animate the strokes.", ".gif")] = None,
    as_json: Json = False,
) -> None:
    """List every fault of a machine file, warn of what is unlikely, and print its data-sheet figures."""
    from excasim.machine.files import read_machine_document
    from excasim.machine.loading import inspect_document, pick
    from excasim.mechanics.plausibility import warnings_of
    from excasim.output.figures.canvas import figure_file
    from excasim.output.figures.machine import plot_pins, write_animation
    from excasim.output.views.datasheet import datasheet_grid, datasheet_record
    from excasim.output.views.inputs import estimates_note

    configurations, faults = inspect_document(read_machine_document(machine))
    warnings = warnings_of(configurations)
    for warning in warnings:
        warn(warning)
    if faults:
        raise InputError(*faults)
    chosen = pick(configurations, variant)[0]
    figures, plot = datasheet_record(chosen.machine), plot or Path(f"{Path(machine).stem}-pins.png")
    with figure_file(plot, (9.5, 6.5)) as ax:
        plot_pins(ax, chosen.machine)
    if animate:
        write_animation(animate, chosen.machine)
    names = [item.name for item in configurations]
    finish(
        as_json,
        lambda: {
            "datasheet": figures,
            "warnings": warnings,
            "configurations": names,
            "estimates": sorted(chosen.estimates),
        },
        lambda: [
            Text(f"No faults, and {len(warnings) or 'no'} warning(s).", "caution" if warnings else "good"),
            Heading(chosen.machine.name),
            datasheet_grid(figures),
            *([Text(f"Configurations: {'; '.join(names)}")] if len(names) > 1 else []),
            *(Text(note, "note") for note in estimates_note(chosen)),
        ],
        [plot, animate],
    )


def schema() -> None:
    """Print the machine file's JSON Schema, for completion in an editor."""
    from excasim.machine.writing import json_schema

    print(json.dumps(json_schema(), indent=2))
