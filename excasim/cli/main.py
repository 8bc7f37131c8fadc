"""The ``excasim`` command: its list of subcommands, and its handling of bad input."""

import io
import logging
import sys
from collections.abc import Sequence

import typer

from excasim.errors import InputError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
ring = typer.Typer(no_args_is_help=True, help="Slewing rings under loads that you give.")
app.add_typer(ring, name="ring")


def main(arguments: Sequence[str] | None = None, commands: typer.Typer = app) -> None:
    """Run a command and exit: 0 done, 1 a check failed or nothing fits, 2 bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console that lacks Greek letters is no reason to stop
    warnings = logging.StreamHandler()
    warnings.setFormatter(logging.Formatter("Warning: %(message)s"))
    logging.getLogger("excasim").addHandler(warnings)
    try:
        commands(arguments, prog_name="excasim")
    except InputError as error:
        from excasim.output.terminal import printable

        for fault in error.faults:
            print(f"Error: {printable(fault)}", file=sys.stderr)
        sys.exit(2)
    finally:
        logging.getLogger("excasim").removeHandler(warnings)
