"""The commands that need no machine. Each calls the job of its name and prints the result."""

from pathlib import Path
from typing import Annotated

import excasim
from excasim.cli.parameters import CsvOut, Details, Json, Plot, SaveProfile, argument, output_file
from excasim.cli.printing import finish
from excasim.options.gearbox import GearboxOptions
from excasim.options.option import idle, options_of
from excasim.options.ring import (
    ReportOptions,
    RingCheckOptions,
    RingCompareOptions,
    RingContactOptions,
    RingPreloadOptions,
    RingSelectOptions,
    RingSpecifyOptions,
)


def check(
    options: RingCheckOptions,
    calculation: Annotated[
        Path | None, argument("[FILE]", "FILE is a saved calculation, which the options then change.")
    ] = None,
    save: Annotated[
        Path | None, output_file("Save the calculation, to run it again.", ".yaml", ".yml")
    ] = None,
    report: Annotated[Path | None, output_file("Write the report.", ".pdf")] = None,
    plot: Plot = None,
    save_profile: SaveProfile = None,
    details: Details = False,
    as_json: Json = False,
) -> None:
    """Check one ring: static safety, life, friction, bolts and gear.

    Example: excasim ring check --ring RKS.062.20.1094 --axial 65 --moment 120 --torque 10
    """
    if report is None:
        idle(options, options_of(ReportOptions), "without --report")
    finish(
        excasim.ring_check(calculation, **options),
        as_json,
        [save, report],
        plot,
        profile=(save_profile, options),
        details=details,
    )


def select(
    options: RingSelectOptions,
    plot: Plot = None,
    save_profile: SaveProfile = None,
    details: Details = False,
    as_json: Json = False,
) -> None:
    """Choose the lightest ring for loads that you give.

    Example: excasim ring select --axial 65 --radial 12 --moment 120 --torque 10
    """
    finish(
        excasim.ring_select(**options), as_json, plot=plot, profile=(save_profile, options), details=details
    )


def compare(
    options: RingCompareOptions, plot: Plot = None, details: Details = False, as_json: Json = False
) -> None:
    """Compare the ring types: the lightest of each that fits, or all at one given size.

    Example: excasim ring compare --axial 300 --moment 900 --torque 60
    """
    finish(excasim.ring_compare(**options), as_json, plot=plot, details=details)


def specify(
    options: RingSpecifyOptions,
    out: CsvOut = None,
    plot: Plot = None,
    details: Details = False,
    as_json: Json = False,
) -> None:
    """Specify a made-to-order ring: the minimum rating, balls, bolts and module at each pitch diameter.

    Example: excasim ring specify --axial 200 --moment 400 --torque 70 --pitch-diameter 1300
    """
    finish(excasim.ring_specify(**options), as_json, [out], plot, details=details)


def contact(
    options: RingContactOptions, out: CsvOut = None, plot: Plot = None, as_json: Json = False
) -> None:
    """Solve the load on each ball or roller. The loads are taken as given, without any factor.

    Example: excasim ring contact --pitch-diameter 1200 --ball-diameter 35 --moment 600
    """
    finish(excasim.ring_contact(**options), as_json, [out], plot)


def preload(options: RingPreloadOptions, plot: Plot = None, as_json: Json = False) -> None:
    """Find how much to grind from a split four-point ring, and the resulting preload.

    Example: excasim ring preload --pitch-diameter 1000 --ball-diameter 20 --balls 140 --clearance 0.1
    """
    finish(excasim.ring_preload(**options), as_json, plot=plot)


def gearbox(
    options: GearboxOptions, plot: Plot = None, details: Details = False, as_json: Json = False
) -> None:
    """Check a gearbox's output bearing under an overhung load.

    If no gearbox is typed in or named, choose the first of the table that passes.

    Example: excasim gearbox --radial 3.6 --overhang 50 --speed 45
    """
    finish(excasim.gearbox(**options), as_json, plot=plot, details=details)
