"""The keywords that describe rings, their loads, and how they are judged."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypedDict

from excasim.hardening import Hardening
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
from excasim.ring.types import GearSide, LifeMethod, Method, RingType, Shock
from excasim.units import ANGLE, FORCE, LENGTH, PRESSURE, RATIO, SPEED, TORQUE

if TYPE_CHECKING:
    from excasim.cases import Loads
    from excasim.ring.model import Ring

Level = Literal["working", "digging", "jam"]
GearFilter = Literal["internal", "external", "none", "any"]
Half = Literal["outer", "inner"]
LIFE_HELP = "Require this life, in hours or as '40000 rev'."
_HOLE_HELP = "A diameter in mm, or a thread: M16, M16x1.5, 3/4-10."


@headed("Checks")
class CheckOptions(TypedDict, total=False):
    """How a ring is judged."""

    method: Annotated[Method | None, choice(Method, "The static check that decides; the first by default.")]
    fs: Annotated[Amount, amount(RATIO, "Factor on static loads; a maker's curve's, or else 1.45.")]
    min_static_safety: Annotated[Amount, amount(RATIO, "Least s0 of the comparative method; 2 by default.")]
    life: Annotated[Amount, text(LIFE_HELP, "h")]
    life_method: Annotated[
        LifeMethod | None, choice(LifeMethod, "The life that counts; the first by default.")
    ]
    reliability: Annotated[Count, count("Of the life, in %: 90 (default) or 95 to 99.")]
    friction: Annotated[Amount, amount(RATIO, "Coefficient μ; by default the ring type's.", "not negative")]
    seal_drag: Annotated[
        Amount, amount(TORQUE, "The seals' torque; by default INA's for ball rings.", "not negative")
    ]
    efficiency: Annotated[Amount, amount(RATIO, "Of the drive; 0.9 by default.")]
    bolt_grade: Annotated[
        Amount, text("8.8, 10.9 (default) or 12.9; for inch bolts SAE5 or SAE8 (default).", "GRADE")
    ]
    bolt_preload: Annotated[Amount, amount(FORCE, "Of each bolt; by default that of its size and grade.")]


@headed("Gear stress")
class GearOptions(TypedDict, total=False):
    """The pinion, the load factors and the steel, for the gear's stresses."""

    face_width: Annotated[Amount, amount(LENGTH, "Of the teeth, where the catalogue lacks it.")]
    pinion_teeth: Annotated[Count, count("By default the machine file's, or 17.")]
    pinion_shift: Annotated[
        Amount, amount(RATIO, "Profile shift; by default 0.5 below 17 teeth.", "not negative")
    ]
    pinion_width: Annotated[Amount, amount(LENGTH, "The pinion's face width; by default the ring's.")]
    pinion_hardening: Annotated[
        Hardening | None, choice(Hardening, "The pinion's steel; the first by default.")
    ]
    application_factor: Annotated[Amount, amount(RATIO, "KA; 1.25 by default.")]
    load_factor: Annotated[Amount, amount(RATIO, "Kv Kβ Kα together; 1.3 by default.")]
    bending_limit: Annotated[Amount, amount(PRESSURE, "σFlim of the ring's steel; 293 by default.")]
    contact_limit: Annotated[Amount, amount(PRESSURE, "σHlim of the ring's steel; 701 by default.")]
    bending_life_factor: Annotated[Amount, amount(RATIO, "YNT; by default 2.5, for a peak load.")]
    contact_life_factor: Annotated[Amount, amount(RATIO, "ZNT; by default 1.6, for a peak load.")]


@headed("Inside the ring")
class InsideOptions(TypedDict, total=False):
    """What catalogues leave out of a ring's inside."""

    elements: Annotated[Count, count("In one row; by default they fill 85 % of it.", alias="balls")]
    conformity: Annotated[Amount, amount(RATIO, "Groove radius ÷ ball diameter; 0.52 by default.", "any")]
    contact_angle: Annotated[Amount, amount(ANGLE, "At zero clearance; 45 by default.", "any")]
    clearance: Annotated[Amount, amount(LENGTH, "Diametral, negative for preload; 0 by default.", "any")]
    roller_length: Annotated[Amount, amount(LENGTH, "By default 0.85 × the roller's diameter.")]


@headed("Rings to choose from")
class CatalogueOptions(TypedDict, total=False):
    """Where rings come from."""

    catalogue: Annotated[File, file("A table of rings, instead of the bundled one.")]
    curves: Annotated[File, file("A table of makers' limit curves.")]


@headed("Rings to choose from")
class ChoiceOptions(CatalogueOptions, total=False):
    """Which rings may be chosen."""

    type: Annotated[RingType | Sequence[RingType] | None, choice(RingType, "Only this type.", many=True)]
    gear: Annotated[GearFilter | None, choice(GearFilter, "The gear's side. A machine prefers internal.")]
    maker: Annotated[str | Sequence[str] | None, text("Only this maker's rings.", "NAME", many=True)]
    min_diameter: Annotated[Amount, amount(LENGTH, "Least outer diameter.")]
    max_diameter: Annotated[Amount, amount(LENGTH, "Largest outer diameter.")]
    max_slenderness: Annotated[Amount, amount(RATIO, "Largest Dpw/Dw. A machine prefers up to 50.")]


@headed("Report")
class ReportOptions(TypedDict, total=False):
    """The report's heading."""

    company: Annotated[Text, text("For the report's heading.")]
    project: Annotated[Text, text("For the report's heading.")]
    author: Annotated[Text, text("For the report's heading.")]
    logo: Annotated[File, file("For the report's heading: PNG or JPEG.")]


@headed("Loads")
class CaseOptions(ChannelOptions, total=False):
    """One load case, or a table of them."""

    axial: Annotated[Amount, amount(FORCE, "Positive presses the rings together; negative lifts.", "any")]
    radial: Annotated[Amount, amount(FORCE, "Radial force.", "any")]
    moment: Annotated[Amount, amount(TORQUE, "Tilting moment.", "any")]
    loads: Annotated["Files | Loads", file("Tables of load cases instead; * stands for any text.", many=True)]
    vertical: Annotated[
        Text, text("The axis that points up in a table of Fx to Mz, such as z or -y.", "AXIS")
    ]


@headed("Loads")
class ProfileOptions(TypedDict, total=False):
    """How the operating hours are spent."""

    profile: Annotated[
        str | Path | Mapping[str, Any] | None,
        text(
            "A file with the hours and operations; or for a machine light, medium, heavy or mining.", "FILE"
        ),
    ]


@headed("Loads")
class ServiceOptions(CaseOptions, total=False):
    """The load cases, and how the ring turns under them."""

    speed: Annotated[Amount, amount(SPEED, "With a half-angle, the cycles a minute.", "not negative")]
    half_angle: Annotated[Amount, amount(ANGLE, "For a ring that swings to and fro.")]
    level: Annotated[Level | None, choice(Level, "Sets the loads' safety factors; working by default.")]
    torque: Annotated[Amount, amount(TORQUE, "The largest slew torque, for the gear.", "not negative")]
    drives: Annotated[Count, count("Pinions that share the torque; the load table's, or else 1.")]
    shock: Annotated[Shock | None, choice(Shock, "The shock on the teeth. On an excavator, INA allows less.")]


@headed("The ring, typed in or changed")
class DiameterOptions(TypedDict, total=False):
    """The size of a raceway."""

    pitch_diameter: Annotated[Amount, amount(LENGTH, "Dpw, of the raceway.")]
    element_diameter: Annotated[Amount, amount(LENGTH, "Dw, of a ball or roller.", alias="ball_diameter")]


@headed("The ring, typed in or changed")
class RingOptions(CatalogueOptions, DiameterOptions, total=False):
    """One ring, from a catalogue or typed in."""

    ring: Annotated["Text | Ring", text("A ring of the catalogue.", "DESIGNATION")]
    name: Annotated[Text, text("A typed-in ring's designation, as in the table of curves.")]
    type: Annotated[RingType | None, choice(RingType, "The first by default.")]
    outer_diameter: Annotated[Amount, amount(LENGTH, "Will do instead of the pitch diameter.")]
    static_rating: Annotated[Amount, amount(FORCE, "C0a; else estimated from the element diameter.")]
    dynamic_rating: Annotated[Amount, amount(FORCE, "Ca; else estimated likewise.")]
    radial_static_rating: Annotated[Amount, amount(FORCE, "C0r of crossed rollers, in place of C0a.")]
    radial_dynamic_rating: Annotated[Amount, amount(FORCE, "Cr of crossed rollers, in place of Ca.")]
    speed_limit: Annotated[Amount, amount(SPEED, "The maker's; by default from the speed at the raceway.")]


@headed("Its bolts and gear")
class FixingOptions(TypedDict, total=False):
    """One ring's bolts and gear."""

    outer_bolt_circle: Annotated[Amount, amount(LENGTH, "Its diameter.")]
    outer_bolts: Annotated[Count, count("Their number.")]
    outer_hole: Annotated[Amount, text(_HOLE_HELP, "HOLE")]
    inner_bolt_circle: Annotated[Amount, amount(LENGTH, "Its diameter.")]
    inner_bolts: Annotated[Count, count("Their number.")]
    inner_hole: Annotated[Amount, text(_HOLE_HELP, "HOLE")]
    gear: Annotated[GearSide | None, choice(GearSide, "The side that the teeth are on, or none.")]
    module: Annotated[Amount, amount(LENGTH, "Of the gear.")]
    teeth: Annotated[Count, count("Of the ring.")]
    tooth_force_max: Annotated[Amount, amount(FORCE, "The maker's largest tooth force.")]
    tooth_force_normal: Annotated[Amount, amount(FORCE, "Its fatigue limit; by default half the largest.")]


class RingCheckOptions(
    ServiceOptions,
    ProfileOptions,
    RingOptions,
    FixingOptions,
    CheckOptions,
    GearOptions,
    InsideOptions,
    ReportOptions,
    total=False,
):
    """The keywords of ``ring_check``."""


class RingSelectOptions(
    ServiceOptions, ProfileOptions, ChoiceOptions, CheckOptions, InsideOptions, total=False
):
    """The keywords of ``ring_select``."""


class RingCompareOptions(ServiceOptions, ChoiceOptions, DiameterOptions, CheckOptions, total=False):
    """The keywords of ``ring_compare``."""


@headed("The ring to specify")
class RingSpecifyOptions(ServiceOptions, CheckOptions, total=False):
    """The keywords of ``ring_specify``."""

    pitch_diameter: Annotated[Amount, amount(LENGTH, "Take seven round pitch diameters around this one.")]
    min_pitch_diameter: Annotated[Amount, amount(LENGTH, "Or take a range: its least.")]
    max_pitch_diameter: Annotated[Amount, amount(LENGTH, "And its largest.")]
    type: Annotated[RingType | None, choice(RingType, "The first by default.")]
    gear: Annotated[GearSide | None, choice(GearSide, "The side that the teeth are on; internal by default.")]


class RingContactOptions(CaseOptions, RingOptions, InsideOptions, total=False):
    """The keywords of ``ring_contact``."""

    friction: Annotated[Amount, amount(RATIO, "Coefficient μ; by default the ring type's.", "not negative")]


class RingPreloadOptions(TypedDict, total=False):
    """The keywords of ``ring_preload``."""

    pitch_diameter: Annotated[Amount, amount(LENGTH, "Dpw, of the raceway. Required.")]
    ball_diameter: Annotated[Amount, amount(LENGTH, "Dw. Required.")]
    balls: Annotated[Count, count("Their number; by default they fill 85 % of the circle.")]
    conformity: Annotated[Amount, amount(RATIO, "Groove radius ÷ ball diameter; 0.52 by default.", "any")]
    inner_conformity: Annotated[Amount, amount(RATIO, "The inner ring's, where it differs.", "any")]
    outer_conformity: Annotated[Amount, amount(RATIO, "The outer ring's, where it differs.", "any")]
    inner_angle: Annotated[Amount, amount(ANGLE, "The inner ring's shim angle; 45 by default.", "any")]
    outer_angle: Annotated[Amount, amount(ANGLE, "The outer ring's shim angle; 45 by default.", "any")]
    split: Annotated[Half | None, choice(Half, "The ring that is made in two halves; outer by default.")]
    clearance: Annotated[Amount, amount(LENGTH, "Diametral, as measured before grinding.", "not negative")]
    interference: Annotated[
        Amount, amount(LENGTH, "Ground from each half beyond the clearance.", "not negative")
    ]
    preload: Annotated[
        Amount, amount(FORCE, "Find the interference for this preload instead.", "not negative")
    ]
    one_half: Annotated[bool, flag("Grind one half alone, twice as deep.")]
    axial: Annotated[Amount, amount(FORCE, "The load for deflection and stiffness.", "any")]
    friction: Annotated[Amount, amount(RATIO, "Coefficient μ; 0.006 by default.", "not negative")]
