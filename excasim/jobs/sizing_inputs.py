"""From a job's machine and keywords to its sizing problem."""

from dataclasses import replace

from excasim.errors import InputError
from excasim.jobs.job import Keywords
from excasim.jobs.machine_inputs import configurations_for, grid_of
from excasim.jobs.profiles import profile_of, under_profile
from excasim.jobs.ring_inputs import candidate_rings, settings_fields
from excasim.loads.duty.profile import DEFAULT
from excasim.machine.files import Configuration
from excasim.machine.loading import MachineSource, document_of, load_configurations
from excasim.machine.values import put
from excasim.machine.variants import BASE
from excasim.notices import doubt
from excasim.options.machine import LoadOptions, PeakOptions
from excasim.options.option import idle, in_si
from excasim.reading.documents import build
from excasim.reading.yaml_tree import Document, read_yaml
from excasim.ring.settings import Settings
from excasim.sizing.problem import Problem
from excasim.units import ANGLE, FORCE, with_unit


def problem_of(
    machine: MachineSource, options: Keywords, every: bool = False, one_cycle: bool = False
) -> Problem:
    """What to size, from which rings, and how. The default work is the default profile, or else ``one_cycle``."""
    given = in_si(options, PeakOptions) | in_si(options, LoadOptions)
    peak = given.get("peak", "search")
    lateral = given.get("lateral", "published" if peak == "published" else "coupled")
    if peak == "published" and lateral != "published":
        raise InputError(
            "--peak published has its own lateral force; leave --lateral out, or use --peak grid"
        )
    if lateral != "coupled":
        idle(options, ["rated_force"], "without --lateral coupled")
    profile = profile_of(options, None if one_cycle else DEFAULT)
    configurations = configurations_for(machine, options, every)
    _doubt_a_missed_sheet(machine, configurations[0])
    return Problem(
        configurations=configurations,
        rings=candidate_rings(options),
        settings=build(Settings, under_profile(settings_fields(options), profile)),
        peak=peak,
        grid=grid_of(options),
        profile=profile,
        cycle=read_yaml(given["cycle"]) if "cycle" in given else None,
        lateral=lateral,
        prefer_internal_gear=options.get("gear") is None,
        prefer_fitting=options.get("min_diameter") is None and options.get("max_diameter") is None,
        prefer_stocky=options.get("max_slenderness") is None,
    )


def _doubt_a_missed_sheet(source: MachineSource, first: Configuration) -> None:
    """A fitted machine that does not meet its data sheet may not be the machine that was meant."""
    origin = first.machine.origin
    if not (origin.document and origin.document.data.get("data_sheet")):
        return
    from excasim.drafting.stored_sheet import (  # slow to import, and few files have one
        missed_figures,
        sheet_in,
    )

    # The sheet is the base's, whichever configuration is sized.
    base, *variants = load_configurations(source)
    if base.name != BASE or (base.machine.boom_joint and base.machine.boom_joint.settings == 1):
        return
    legs = next((legs for item in (base, *variants) if (legs := item.machine.undercarriage.outriggers)), None)
    if missed := missed_figures(
        base.machine.changed("undercarriage", outriggers=legs), sheet_in(origin.document)
    ):
        more = f" and {len(missed) - 3} more" if len(missed) > 3 else ""
        cure = "correct the machine, or delete the figure there if it does not belong to it"
        doubt(
            base.document.fault(
                ("data_sheet",), f"the machine misses its {', '.join(missed[:3])}{more}; {cure}"
            )
        )


def document_as_sized(machine: MachineSource, problem: Problem, options: Keywords) -> Document:
    """A file for the problem's configurations, with what the keywords have changed in all of them."""
    document, first = document_of(machine), problem.configurations[0]
    data = dict(document.data)
    if options.get("variant"):
        data = document_of(first.machine).data | {"data_sheet": data.get("data_sheet")}
    given = in_si(options, LoadOptions)
    for name, key, kind in (
        ("fill", "bucket.fill", None),
        ("rated_force", "tool.rated_force", FORCE),
        ("slope", "ground.slope", ANGLE),
    ):
        if name in given:
            value, (section, inner) = with_unit(given[name], kind) if kind else given[name], key.split(".")
            put(data, key, value)
            for index, variant in enumerate(data.get("variants") or []):
                if inner in (variant.get(section) or {}):
                    put(data, f"variants.{index}.{key}", value)
    return replace(document, data=data)
