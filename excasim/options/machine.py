"""The keywords of the jobs on a machine."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Literal, TypedDict

from excasim.options.option import (
    Amount,
    ChannelOptions,
    Count,
    File,
    Files,
    Text,
    amount,
    choice,
    count,
    file,
    flag,
    headed,
    text,
)
from excasim.options.ring import (
    CheckOptions,
    ChoiceOptions,
    GearOptions,
    InsideOptions,
    ProfileOptions,
    ReportOptions,
)
from excasim.units import ANGLE, FORCE, FREQUENCY, LENGTH, MASS, RATIO, TIME

if TYPE_CHECKING:
    from excasim.machine.model import Machine
    from excasim.ring.model import Ring

Lateral = Literal["coupled", "bounded", "published", "none"]
CoupledLevel = Literal["digging", "jam"]
Fill = Literal["auto", "full", "empty"]
Peak = Literal["search", "grid", "published"]


class VariantOptions(TypedDict, total=False):
    """Which configuration of a machine file."""

    variant: Annotated[Text, text("Take only this configuration of the machine file.", "NAME")]


@headed("Loads")
class LateralOptions(TypedDict, total=False):
    """The sideways force at the cutting edge."""

    lateral: Annotated[
        Lateral | None, choice(Lateral, "The sideways force; coupled in size, duty and study, else bounded.")
    ]


@headed("Loads")
class LoadOptions(LateralOptions, total=False):
    """What loads a machine."""

    slope: Annotated[Amount, amount(ANGLE, "Of the ground; by default as in the file.", "not negative")]
    fill: Annotated[Fill | None, choice(Fill, "The soil in the bucket; by default as in the file.")]
    rated_force: Annotated[Amount, amount(FORCE, "The digging level's cap; by default the machine's force.")]


@headed("Loads")
class LevelOptions(LoadOptions, total=False):
    """Loads at one level."""

    level: Annotated[CoupledLevel | None, choice(CoupledLevel, "Of coupled loads; jam by default.")]


@headed("Loads")
class GridOptions(TypedDict, total=False):
    """The grid of poses and directions."""

    positions: Annotated[Count, count("Lengths of each cylinder on the grid, ends included; 10 by default.")]
    directions: Annotated[Count, count("Directions of the digging force on the grid; 24 by default.")]
    slew: Annotated[Amount | Sequence[float], text("Slew angles of the grid; 0,90 by default.", "deg,deg")]
    swing: Annotated[
        Amount | Sequence[float], text("Its boom swing angles; by default the stops and 0.", "deg,deg")
    ]
    downhill: Annotated[
        Amount | Sequence[float], text("Its downhill directions; 0,90,180,270 by default.", "deg,deg")
    ]


@headed("Loads")
class CycleOptions(ProfileOptions, total=False):
    """The work that a machine does."""

    cycle: Annotated[File, file("One work cycle, instead of a profile.")]


@headed("Loads")
class PeakOptions(GridOptions, CycleOptions, total=False):
    """How the worst loads are found."""

    peak: Annotated[
        Peak | None, choice(Peak, "The true peak (default), the grid's, or the published method's.")
    ]


@headed("Rings to choose from")
class NamedRingOptions(TypedDict, total=False):
    """The ring to judge, in place of a choice."""

    ring: Annotated[
        "Text | Ring", text("Judge this ring of the catalogue, instead of choosing one.", "DESIGNATION")
    ]


@headed("Many machines")
class WorkerOptions(TypedDict, total=False):
    """Where many machines are sized."""

    seed: Annotated[Count, count("Of the random designs; 0 by default.", "not negative")]
    workers: Annotated[Count, count("Local processes; by default one for each core.")]
    scheduler: Annotated[Text, text("Use this Dask cluster instead.", "ADDRESS")]


class SizeOptions(
    VariantOptions,
    PeakOptions,
    LoadOptions,
    NamedRingOptions,
    ChoiceOptions,
    CheckOptions,
    GearOptions,
    InsideOptions,
    ReportOptions,
    WorkerOptions,
    ChannelOptions,
    total=False,
):
    """The keywords of ``size``."""

    uncertainty: Annotated[
        bool, flag("Also draw many machines around the file's estimates, and say how sure the ring is.")
    ]
    samples: Annotated[Count, count("How many to draw; by default 60, or fewer where each takes long.")]
    pins: Annotated[
        bool, flag("Also find each pin's peak, and load cases for finite-element models of the structures.")
    ]


class DutyOptions(
    VariantOptions,
    CycleOptions,
    LoadOptions,
    NamedRingOptions,
    ChoiceOptions,
    CheckOptions,
    InsideOptions,
    ChannelOptions,
    total=False,
):
    """The keywords of ``duty``."""

    log: Annotated[Files, file("Measured logs, instead of a cycle; * stands for any text.", many=True)]
    sample_rate: Annotated[Amount, amount(FREQUENCY, "Of a log without a column of times.")]
    smoothing: Annotated[Amount, amount(TIME, "The window for a log's rates; 1 by default.", "not negative")]


class StudyOptions(
    PeakOptions,
    LateralOptions,
    NamedRingOptions,
    ChoiceOptions,
    CheckOptions,
    InsideOptions,
    WorkerOptions,
    ChannelOptions,
    total=False,
):
    """The keywords of ``study``."""

    vary: Annotated[
        str | Sequence[str] | Mapping[str, str | Sequence[float | str]] | None,
        text(
            "Such as platform.mass=5000:7000, arm.length=+-10% or hydraulics.pressure=32,35.",
            "KEY=RULE",
            many=True,
        ),
    ]
    estimates: Annotated[
        Amount, amount(RATIO, "Vary every value marked as an estimate by this much, such as 10%.")
    ]
    steps: Annotated[Count, count("Values taken from each range, for a grid of designs; 3 by default.")]
    samples: Annotated[Count, count("Draw this many random designs instead of a grid.")]


class SpectrumOptions(VariantOptions, GridOptions, LevelOptions, total=False):
    """The keywords of ``spectrum``."""


class PoseOptions(VariantOptions, LevelOptions, total=False):
    """The keywords of ``pose``."""

    boom: Annotated[
        Amount, text("The cylinder's length, pin to pin; or the joint's angle, such as '30 deg'.", "mm")
    ]
    arm: Annotated[Amount, text("Likewise.", "mm")]
    bucket: Annotated[Amount, text("Likewise.", "mm")]
    reach: Annotated[Amount, amount(LENGTH, "Of the cutting edge, in place of those three.", "any")]
    height: Annotated[Amount, amount(LENGTH, "Of the cutting edge, above the ground.", "any")]
    bucket_angle: Annotated[
        Amount, amount(ANGLE, "From the bucket's pivot to its edge; -90 is straight down.", "any")
    ]
    force: Annotated[Amount, amount(FORCE, "On the cutting edge, in place of the largest.", "not negative")]
    direction: Annotated[
        Amount, amount(ANGLE, "Of the soil's force: 0 outward, 90 up. Without it, none.", "any")
    ]
    side_angle: Annotated[
        Amount, amount(ANGLE, "Of a coupled force, to the right of the attachment's plane.", "any")
    ]
    slew: Annotated[Amount, amount(ANGLE, "0 (default) is over the front, 90 over the left side.", "any")]
    swing: Annotated[Amount, amount(ANGLE, "Of the boom, positive to the left.", "any")]
    downhill: Annotated[
        Amount, amount(ANGLE, "On a slope: 0 (default) is straight ahead, 90 to the left.", "any")
    ]


class LiftOptions(VariantOptions, total=False):
    """The keywords of ``lift_chart``."""

    step: Annotated[Amount, amount(LENGTH, "Between the chart's heights and radii; 1500 by default.")]
    with_bucket: Annotated[bool, flag("Leave the bucket on, empty and curled.")]
    at_hook: Annotated[bool, flag("Hang the load on the curled bucket's hook instead of its pin.")]
    at_pin: Annotated[
        bool, flag("Hang the load on the pin, bucket off, whatever the machine's data sheet does.")
    ]
    boost: Annotated[
        Text, choice(Literal["on", "off"], "For a machine whose data sheet has a boost pressure.")
    ]


class NewOptions(ChannelOptions, total=False):
    """The keywords of ``new_machine``."""

    mass: Annotated[
        Amount, amount(MASS, "Scale a known machine to this operating mass. Also for --pins and --model.")
    ]
    sheet: Annotated[File, file("Fit a machine to this data sheet.")]
    pins: Annotated[File, file("Take pins and mass centres from this side view.")]
    model: Annotated[File, file("Take joints, cylinders and masses from this URDF, xacro or MJCF file.")]
    like: Annotated[
        "File | Machine", text("The known machine; by default the nearest bundled one.", "MACHINE")
    ]
    name: Annotated[Text, text("The machine's name.")]
