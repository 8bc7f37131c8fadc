"""A job's keywords as a command's options, and the options that only commands have."""

import inspect
import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, is_typeddict

import typer

from excasim.options.option import Option, options_of, spelt


def _as_parameter(name: str, option: Option) -> inspect.Parameter:
    """The value stays text, and the job reads it. So a command and a script are checked by the same code."""
    names = [spelt(spelling) for spelling in (name, option.alias) if spelling]
    help = option.help
    if option.choices:
        help += f" One of: {', '.join(option.choices)}."
    if option.many:
        help += " Repeatable."
    value: Any = Path if option.form == "file" else str
    if option.form == "flag":
        annotation: Any = Annotated[bool, flag(names[0], help, option.heading)]
    else:
        settings = typer.Option(*names, help=help, metavar=option.placeholder, rich_help_panel=option.heading)
        annotation = Annotated[(list[value] if option.many else value) | None, settings]
    default = False if option.form == "flag" else None
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def with_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command an option for each keyword of its ``options`` parameter, which gets those that were typed."""
    own = dict(inspect.signature(command).parameters)
    if not is_typeddict(getattr(own.get("options"), "annotation", None)):
        return command
    options = options_of(own.pop("options").annotation)

    @wraps(command)
    def run(**values: Any) -> None:
        typed = {name: values.pop(name) for name in options}
        command(
            **values, options={name: value for name, value in typed.items() if value not in (None, False, [])}
        )

    parameters = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in own.values()]
    parameters += [_as_parameter(name, option) for name, option in options.items()]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def with_each_file_named(words: list[str]) -> list[str]:
    """A shell turns ``--loads *.csv`` into ``--loads a.csv b.csv``. Give each such file an option of its own."""
    named: list[str] = []
    for word in words:
        option = named[-2] if len(named) > 1 else ""
        is_table = os.path.isfile(word) and Path(word).suffix.lower() not in ("", ".yaml", ".yml", ".json")
        if option in ("--loads", "--log") and is_table:
            named.append(option)
        named.append(word)
    return named


def argument(placeholder: str, help: str) -> Any:
    """A value that is given without an option's name. PlainHelp prints ``help`` as a paragraph."""
    return typer.Argument(metavar=placeholder, help=help, hidden=True)


def flag(name: str, help: str, heading: str | None = None) -> Any:
    """An option without a value."""
    return typer.Option(name, help=help, metavar="", rich_help_panel=heading)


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


def figure_file(help: str) -> Any:
    """An option that names a figure to write."""
    return output_file(help, ".png", ".svg", ".pdf")


Json = Annotated[bool, flag("--json", "Print one JSON document instead of tables.")]
Details = Annotated[bool, flag("--details", "Print the whole result instead of its summary.")]
Plot = Annotated[Path | None, figure_file("Write the figure; .svg and .pdf work too.")]
Rainflow = Annotated[
    Path | None, output_file("Write the rainflow matrices of moment and slew torque.", ".csv")
]
CsvOut = Annotated[Path | None, output_file("Write the table.", ".csv")]
TableOut = Annotated[Path | None, output_file("Write every case; .npz works too.", ".csv", ".npz")]
MachineName = Annotated[
    str, argument("MACHINE", "MACHINE is a machine file, or a bundled machine such as shovel-100t.")
]


SaveProfile = Annotated[
    Path | None, output_file("Write the profile to a new file, to edit.", ".yaml", ".yml")
]
