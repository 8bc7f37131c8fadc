"""Options that the commands share, and the one way they print a result."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from excasim.output.blocks import Block
from excasim.reading.numbers import parse_quantity
from excasim.units import Kind

Sign = Literal["positive", "not negative", "any"]


def quantity(kind: Kind, help: str, *names: str, sign: Sign = "positive", panel: str | None = None) -> Any:
    """An option that takes a number in the kind's trade unit, or with its own, and yields SI.

    Its default, too, is written in the trade unit.
    """

    def parse(text: str | float) -> float:
        try:
            value = parse_quantity(str(text), kind, kind.unit)
        except ValueError as error:
            raise typer.BadParameter(str(error)) from None
        if (sign == "positive" and value <= 0) or (sign == "not negative" and value < 0):
            raise typer.BadParameter(
                f"must be {'more than' if sign == 'positive' else 'at least'} 0, not {text}"
            )
        return value

    metavar = f"<{kind.unit.replace('*', '') or 'number'}>"
    return typer.Option(*names, parser=parse, metavar=metavar, help=help, rich_help_panel=panel)


def output_file(help: str, *suffixes: str) -> Any:
    """An option that names a file to write. A wrong ending is refused before any work is done."""

    def parse(text: str) -> Path:
        if Path(text).suffix.lower() not in suffixes:
            raise typer.BadParameter(
                f"'{text}' has the wrong ending; end the name in {' or '.join(suffixes)}"
            )
        if os.path.isdir(text):
            raise typer.BadParameter(f"'{text}' is a folder; give a file name")
        return Path(text)

    return typer.Option(parser=parse, metavar=f"FILE{suffixes[0]}", help=help)


Json = Annotated[bool, typer.Option("--json", help="Print one JSON document instead of tables.")]
Plot = Annotated[
    Path | None, output_file("Write the figure; .svg and .pdf work too.", ".png", ".svg", ".pdf")
]
CsvOut = Annotated[Path | None, output_file("Write the table.", ".csv")]
TableOut = Annotated[Path | None, output_file("Write every case; .npz works too.", ".csv", ".npz")]
MachineName = Annotated[
    str, typer.Argument(metavar="MACHINE", help="A machine file, or a bundled machine such as shovel-100t.")
]
Variant = Annotated[
    str | None, typer.Option(metavar="NAME", help="Take only this configuration of the machine file.")
]
CycleFile = Annotated[
    Path | None, typer.Option(metavar="FILE", help="The work cycle; by default loading a truck.")
]
RingName = Annotated[str | None, typer.Option(metavar="DESIGNATION", help="A ring of the catalogue.")]


def finish(
    as_json: bool,
    record: Callable[[], Mapping[str, Any]],
    blocks: Callable[[], Iterable[Block]],
    written: Sequence[Path | None] = (),
    failed: bool = False,
) -> None:
    """Print the result as JSON (from SI values) or as blocks, name the files written, and set the status."""
    from excasim.output.formatting import to_json
    from excasim.output.terminal import printable, show

    paths = [str(path) for path in written if path]
    if as_json:
        print(to_json({**record(), "files": paths}))
    else:
        show(blocks())
        for index, path in enumerate(paths):
            print(("" if index else "\n") + printable(f"Wrote {path}"))
    if failed:
        raise typer.Exit(1)
