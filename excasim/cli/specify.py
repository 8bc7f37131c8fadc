"""``excasim ring specify``."""

from typing import Annotated, get_args

from excasim.cli import groups, ring_options
from excasim.cli.groups import Given, plain, with_groups
from excasim.cli.options import CsvOut, Json, Plot, finish, quantity
from excasim.errors import InputError
from excasim.ring.types import GearSide, RingType
from excasim.units import LENGTH

_RING = "The ring to specify"


def diameter_options(
    pitch_diameter: Annotated[
        float | None, quantity(LENGTH, "Take seven round pitch diameters around this one.", panel=_RING)
    ] = None,
    min_pitch_diameter: Annotated[
        float | None, quantity(LENGTH, "Or take a range: its least.", panel=_RING)
    ] = None,
    max_pitch_diameter: Annotated[float | None, quantity(LENGTH, "And its largest.", panel=_RING)] = None,
) -> list[float]:
    from excasim.ring.specification import pitch_diameters_around, pitch_diameters_between, whole_mm

    if pitch_diameter and not (min_pitch_diameter or max_pitch_diameter):
        whole_mm(pitch_diameter)  # refuses a diameter in the wrong unit
        return pitch_diameters_around(pitch_diameter)
    if min_pitch_diameter and max_pitch_diameter and not pitch_diameter:
        return pitch_diameters_between(min_pitch_diameter, max_pitch_diameter)
    raise InputError(
        "the pitch diameters are not clear; give either --pitch-diameter, "
        "or both --min-pitch-diameter and --max-pitch-diameter"
    )


@with_groups(
    diameters=diameter_options,
    cases=ring_options.load_options,
    turning=ring_options.turning_options,
    torque=ring_options.torque_options,
    bolts=groups.bolt_options,
    checks=groups.check_options,
)
def specify(
    diameters: list[float],
    cases: list[Given],
    turning: Given,
    torque: Given,
    bolts: Given,
    checks: Given,
    type: Annotated[
        RingType, plain(f"One of {', '.join(get_args(RingType))}.", _RING, metavar="TYPE")
    ] = "four_point_ball",
    gear: Annotated[GearSide, plain("The side that the teeth are on.", _RING)] = "internal",
    out: CsvOut = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Specify a made-to-order ring: the least rating, balls, bolts and module at each pitch diameter."""
    from excasim.output.tables import write_csv
    from excasim.output.views.specification import specification_blocks, specification_rows
    from excasim.reading.documents import build
    from excasim.ring import specification
    from excasim.ring.service import Service
    from excasim.ring.settings import Settings

    service = build(Service, ring_options.service_values(cases, turning))
    settings = service.completed(build(Settings, checks | torque | bolts))
    spec = specification.specify(service.loads, settings, service.duties, diameters, type, gear)
    if out:
        write_csv(out, specification_rows(spec))
    if plot:
        from excasim.output.figures.canvas import figure_file
        from excasim.output.figures.specification import plot_specification

        with figure_file(plot, (9.5, 4.6)) as ax:
            plot_specification(ax, spec)
    finish(
        as_json,
        lambda: {"specification": specification_rows(spec)},
        lambda: specification_blocks(spec),
        [out, plot],
        failed=all(row.verdict == "fail" for row in spec.rows),
    )
