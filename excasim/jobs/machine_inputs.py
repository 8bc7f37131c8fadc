"""From a job's machine and keywords to its configurations and its sizing problem."""

from dataclasses import replace
from numbers import Real
from os import PathLike

from excasim.errors import InputError
from excasim.jobs.ring_inputs import Keywords, candidate_rings, settings_fields
from excasim.loads.grid import Grid
from excasim.machine.files import Configuration
from excasim.machine.loading import MachineSource, document_of, load_configurations
from excasim.machine.schema import Ground
from excasim.machine.values import put
from excasim.mechanics.plausibility import require_standing, warnings_of
from excasim.mechanics.slopes import standing_fault
from excasim.notices import warn
from excasim.options.machine import GridOptions, LevelOptions, LoadOptions, PeakOptions
from excasim.options.option import amount, idle, in_si
from excasim.reading.documents import build
from excasim.reading.yaml_tree import Document, read_yaml
from excasim.ring.settings import Settings
from excasim.sizing.problem import Problem
from excasim.units import ANGLE, FORCE, with_unit


def configurations_for(machine: MachineSource, options: Keywords, every: bool = False) -> list[Configuration]:
    """The configuration named in the keywords; or else ``every`` one, or the base. Warns of what is unlikely."""
    configurations = load_configurations(machine, options.get("variant"))
    if len(configurations) > 1 and not every:
        warn(
            f"{machine} has {len(configurations)} configurations; this is the base, and --variant picks another"
        )
        configurations = configurations[:1]
    origin = configurations[0].machine.origin
    if every and origin.left_out and not isinstance(machine, str | PathLike):
        warn(
            f"this machine is one configuration of its file; pass the file itself to cover the other {origin.left_out}"
        )
    given = in_si(options, LoadOptions)
    if "slope" in given:
        configurations = [_on_slope(item, given["slope"]) for item in configurations]
    require_standing(configurations)
    for warning in warnings_of(configurations):
        warn(warning)
    if not any(item.machine.ground.slope for item in configurations):
        idle(options, ["downhill"], "on level ground")
    if not any(item.machine.boom_swing for item in configurations):
        idle(options, ["swing"], "without boom_swing in the machine file")
    if all(item.machine.tool.kind != "bucket" for item in configurations):
        idle(given, ["fill"], "without a bucket")
    if all(item.machine.tool.hangs for item in configurations):
        idle(given, ["rated_force"], "on a hanging load")
    for section, key in (("bucket", "fill"), ("tool", "rated_force")):
        if key in given:
            configurations = [
                replace(item, machine=item.machine.changed(section, **{key: given[key]}))
                for item in configurations
            ]
    return configurations


def _on_slope(configuration: Configuration, slope: float) -> Configuration:
    machine = configuration.machine
    ground = build(Ground, machine.ground.model_dump() | {"slope": slope})
    machine = machine.model_copy(update={"ground": ground})
    if fault := standing_fault(machine):
        raise InputError(f"--slope: {fault}")
    return replace(configuration, machine=machine)


def idle_without_digging_level(options: Keywords) -> None:
    """For ``pose`` and ``spectrum``, in which the rated force counts at only one level."""
    if in_si(options, LevelOptions).get("level") != "digging":
        idle(options, ["rated_force"], "without --lateral coupled and --level digging")


def grid_of(options: Keywords) -> Grid:
    """The grid of poses, slew angles and directions."""
    given = in_si(options, GridOptions)
    for name in given.keys() & {"slew", "swing", "downhill"}:
        angles = given[name]
        if isinstance(angles, str | Real):
            angles = angles.split(",") if isinstance(angles, str) else [angles]
        try:
            given[name] = tuple(amount(ANGLE, "", "any").read(angle) for angle in angles)
        except (ValueError, TypeError) as error:
            raise InputError(f"--{name}: {error}") from None
    return Grid(**given)


def problem_of(machine: MachineSource, options: Keywords, every: bool = False) -> Problem:
    """What to size, from which rings, and how."""
    given = in_si(options, PeakOptions) | in_si(options, LoadOptions)
    peak = given.get("peak", "search")
    lateral = given.get("lateral", "published" if peak == "published" else "coupled")
    if peak == "published" and lateral != "published":
        raise InputError(
            "--peak published has its own lateral force; leave --lateral out, or use --peak grid"
        )
    if lateral != "coupled":
        idle(options, ["rated_force"], "without --lateral coupled")
    return Problem(
        configurations=configurations_for(machine, options, every),
        rings=candidate_rings(options),
        settings=build(Settings, settings_fields(options)),
        peak=peak,
        grid=grid_of(options),
        cycle=read_yaml(given["cycle"]) if "cycle" in given else None,
        lateral=lateral,
        prefer_internal_gear=options.get("gear") is None,
        prefer_fitting=options.get("min_diameter") is None and options.get("max_diameter") is None,
    )


def document_as_sized(machine: MachineSource, problem: Problem, options: Keywords) -> Document:
    """A file for the problem's configurations, with what the keywords have changed in its base."""
    document, first = document_of(machine), problem.configurations[0]
    data = dict(document.data)
    if options.get("variant"):
        data = first.document.data | {"data_sheet": data.get("data_sheet")}
    given = in_si(options, LoadOptions)
    for name, key, kind in (
        ("fill", "bucket.fill", None),
        ("rated_force", "tool.rated_force", FORCE),
        ("slope", "ground.slope", ANGLE),
    ):
        if name in given:
            put(data, key, with_unit(given[name], kind) if kind else given[name])
    return replace(document, data=data)
