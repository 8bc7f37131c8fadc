"""The one way in which commands save and print a result."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import typer

if TYPE_CHECKING:
    from excasim.jobs.result import Result


def finish(
    result: "Result",
    as_json: bool,
    save: Sequence[Path | None] = (),
    plot: Path | None = None,
    hint: str | None = None,
) -> None:
    """Write the files that were asked for, print the result and their names, and set the exit status."""
    from excasim.output.terminal import printable, show

    written = [file for path in save if path for file in result.save(path)]
    if plot:
        written.append(result.save_figure(plot))
    if as_json:
        print(json.dumps(result.to_dict() | {"files": list(map(str, written))}, indent=2))
    else:
        show(result._shown())
        if hint:
            print("", hint, sep="\n")
        if written:
            print("", *(printable(f"Wrote {path}") for path in written), sep="\n")
    if result.failed:
        raise typer.Exit(1)
