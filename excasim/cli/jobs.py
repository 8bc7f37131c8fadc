"""From the commands' options to the objects that do the work. Import this only once a command runs."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from excasim.cli.groups import Candidates, Given
from excasim.errors import InputError
from excasim.loads.grid import Grid
from excasim.machine.files import Configuration
from excasim.machine.loading import load_configurations
from excasim.mechanics.plausibility import warnings_of
from excasim.notices import warn
from excasim.reading.documents import build
from excasim.reading.yaml_tree import read_yaml
from excasim.ring.settings import Settings
from excasim.sizing.problem import Problem, Peak


def load(
    source: str,
    variant: str | None,
    fill: str | None = None,
    every: bool = False,
    rated_force: float | None = None,
) -> list[Configuration]:
    """The named configuration; or else ``every`` one, or the base. Warns of what is unlikely in them."""
    configurations = load_configurations(source, variant)
    if len(configurations) > 1 and not every:
        warn(
            f"{source} has {len(configurations)} configurations; this is the base, and --variant picks another"
        )
        configurations = configurations[:1]
    for warning in warnings_of(configurations):
        warn(warning)
    if fill:
        configurations = [replace(c, machine=c.machine.changed("bucket", fill=fill)) for c in configurations]
    if rated_force:
        configurations = [
            replace(c, machine=c.machine.changed("tool", rated_force=rated_force)) for c in configurations
        ]
    return configurations


def job_of(
    configurations: Sequence[Configuration],
    candidates: Candidates,
    settings: Given,
    peak: Peak,
    grid: Given,
    cycle: Path | None,
) -> Problem:
    if peak == "published" and grid.get("lateral", "published") != "published":
        raise InputError(
            "--peak published has its own lateral force; leave --lateral out, or use --peak grid"
        )
    return Problem(
        configurations,
        candidates.rings,
        build(Settings, settings),
        peak,
        Grid(**{name: value for name, value in grid.items() if name != "lateral"}),
        read_yaml(cycle) if cycle else None,
        lateral=grid.get("lateral", "published" if peak == "published" else "coupled"),
        prefer_internal_gear="gear" not in candidates.sources,
        prefer_fitting=not {"min diameter", "max diameter"} & candidates.sources.keys(),
    )


def default_folder(source: str, purpose: str) -> Path:
    return Path(f"{Path(source).stem}-{purpose}")
