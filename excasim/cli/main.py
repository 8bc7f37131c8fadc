"""The ``excasim`` command: its list of subcommands, and its handling of bad input."""

import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Annotated, Any

import typer

from excasim import __version__
from excasim.cli import duty, elements, files, gearbox, machine, ring, size, specify, study
from excasim.cli.guard import guarded
from excasim.errors import InputError
from excasim.notices import InputWarning

MAX_FAULTS = 50

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
rings = typer.Typer(
    no_args_is_help=True, help="Check, choose and look inside slewing rings, from loads alone."
)

_PANELS: dict[str, tuple[Any, ...]] = {
    "Size a machine": (size.size, duty.duty, study.study),
    "Describe a machine": (files.new, files.check, files.schema),
    "Look at its loads": (machine.spectrum, machine.pose, machine.lift),
    "Without a machine": (gearbox.gearbox,),
}
for panel, commands in _PANELS.items():
    for command in commands:
        app.command(rich_help_panel=panel)(guarded(command))
for command in (ring.check, ring.select, ring.compare, specify.specify, elements.contact, elements.preload):
    rings.command()(guarded(command))
app.add_typer(rings, name="ring", rich_help_panel="Without a machine")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"excasim {__version__}")
        raise typer.Exit


@app.callback()
def _excasim(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Slewing-bearing loads and slewing-ring selection for hydraulic excavators.

    Start with: excasim size shovel-100t

    Bare numbers are mm, kg, kN, kN·m, MPa, degrees, rpm and hours. Any number may carry its own unit.

    Exit status: 0 done, 1 a check failed or no ring fits, 2 bad input.
    """


def _show_warning(message: Warning | str, *_place: object, **_file: object) -> None:
    print(f"Warning: {message}", file=sys.stderr)


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command and exit."""
    # The matrices here are tiny: more threads only get in the way of each other, and of a study's workers.
    for name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    # Importing sympy, scipy and matplotlib makes a million objects that the collector would scan over and over.
    gc.set_threshold(200_000, 50, 100)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console that lacks Greek letters is no reason to stop
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = _show_warning
            app(arguments, prog_name="excasim")
    except InputError as error:
        from excasim.output.terminal import printable

        more = [f"and {len(error.faults) - MAX_FAULTS} more faults"] * (len(error.faults) > MAX_FAULTS)
        for fault in (*error.faults[:MAX_FAULTS], *more):
            print(f"Error: {printable(fault)}", file=sys.stderr)
        sys.exit(2)
