"""The commands are thin, and their help is for people."""

import ast
import re
import shlex
from pathlib import Path

import pytest
import typer

from excasim.cli.main import app

PACKAGE = Path(__file__).parents[2] / "excasim"


def commands(group, path=""):
    yield path, group
    for name, command in getattr(group, "commands", {}).items():
        yield from commands(command, f"{path} {name}".strip())


COMMANDS = dict(commands(typer.main.get_command(app)))


def imported(package):
    nodes = [
        node for path in (PACKAGE / package).rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes()))
    ]
    modules = [node.module.split(".") for node in nodes if isinstance(node, ast.ImportFrom)]
    return {parts[1] for parts in modules if parts[0] == "excasim" and parts[1:]}


@pytest.mark.slow
@pytest.mark.parametrize("name", COMMANDS)
def test_help_names_no_python_type_and_ends_with_an_example(run, name):
    printed = re.sub(r"\x1b\[[\d;]*m", "", run(f"{name} --help").out)
    assert not re.search(r"<[a-z]+>", printed)
    example = printed.strip().splitlines()[-1].strip()
    assert example.startswith(f"Example: excasim {name}")
    if not hasattr(COMMANDS[name], "commands"):
        COMMANDS[name].make_context(name, shlex.split(example)[2 + len(name.split()) :])


@pytest.mark.slow
def test_no_engineering_in_the_commands_and_no_rings_in_the_mechanics():
    assert not imported("cli") & {"ring", "drive", "mechanics", "loads", "sizing", "studies"}
    assert "ring" not in imported("mechanics") | imported("loads") | imported("machine")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["size", "explore", "headroom", "compare"])
def test_a_long_help_begins_with_the_main_options_and_loses_none(run, name):
    printed = re.sub(r"\x1b\[[\d;]*m", "", run(f"{name} --help").out)
    listed = re.findall(r"^[│|] (--[\w-]+)", printed, re.MULTILINE)
    assert {"--ring", "--catalogue", "--profile", "--life"} < set(listed[:5])
    assert printed.index("Main options") < printed.index("--json") < printed.index(" Loads ")
    assert len(listed) == sum(p.param_type_name == "option" for p in COMMANDS[name].params) + 1
