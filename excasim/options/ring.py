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
LIFE_HELP = "Required life, in hours or as '40000 rev'."
_HOLE_HELP = "Bolt hole diameter in mm, or the thread: M16, M16x1.5, 3/4-10."


@headed("Checks")
class CheckOptions(TypedDict, total=False):
    """How a ring is judged."""

    method: Annotated[
        Method | None, choice(Method, "Static method that decides; by default the first listed.")
    ]
    fs: Annotated[
        Amount, amount(RATIO, "Static load factor; by default that of the maker's curve, or else 1.45.")
    ]
    min_static_safety: Annotated[
        Amount, amount(RATIO, "Required static safety s0 for --method comparative; 2 by default.")
    ]
    life: Annotated[Amount, text(LIFE_HELP, "h")]
    life_method: Annotated[
        LifeMethod | None, choice(LifeMethod, "Life method that decides; by default the first listed.")
    ]
    reliability: Annotated[Count, count("Reliability of the life, in %: 90 (default) or 95 to 99.")]
    friction: Annotated[
        Amount, amount(RATIO, "Friction coefficient μ; by default the ring type's.", "not negative")
    ]
    seal_drag: Annotated[
        Amount,
        amount(
            TORQUE, "Friction torque of the seals; by default INA's figure for ball rings.", "not negative"
        ),
    ]
    efficiency: Annotated[Amount, amount(RATIO, "Drive efficiency; 0.9 by default.")]
    bolt_grade: Annotated[
        Amount,
        text("Bolt grade: 8.8, 10.9 (default) or 12.9; for inch bolts SAE5 or SAE8 (default).", "GRADE"),
    ]
    bolt_preload: Annotated[
        Amount, amount(FORCE, "Preload of each bolt; by default from its size and grade.")
    ]


@headed("Gear stress")
class GearOptions(TypedDict, total=False):
    """The pinion, the load factors and the steel, for the gear's stresses."""

    face_width: Annotated[
        Amount, amount(LENGTH, "Face width of the ring's teeth, if the catalogue has none.")
    ]
    pinion_teeth: Annotated[Count, count("Number of pinion teeth; by default the machine file's, or 17.")]
    pinion_shift: Annotated[
        Amount, amount(RATIO, "Pinion profile shift; by default 0.5 below 17 teeth.", "not negative")
    ]
    pinion_width: Annotated[Amount, amount(LENGTH, "Pinion face width; by default the ring's.")]
    pinion_hardening: Annotated[
        Hardening | None, choice(Hardening, "Pinion heat treatment; by default the first listed.")
    ]
    application_factor: Annotated[Amount, amount(RATIO, "Application factor KA; 1.25 by default.")]
    load_factor: Annotated[Amount, amount(RATIO, "Product of the load factors Kv Kβ Kα; 1.3 by default.")]
    bending_limit: Annotated[
        Amount, amount(PRESSURE, "Root stress limit σFlim of the ring's steel; 293 by default.")
    ]
    contact_limit: Annotated[
        Amount, amount(PRESSURE, "Flank stress limit σHlim of the ring's steel; 701 by default.")
    ]
    bending_life_factor: Annotated[
        Amount, amount(RATIO, "Root life factor YNT; by default 2.5, for a peak load.")
    ]
    contact_life_factor: Annotated[
        Amount, amount(RATIO, "Flank life factor ZNT; by default 1.6, for a peak load.")
    ]


@headed("Inside the ring")
class InsideOptions(TypedDict, total=False):
    """The internal geometry, which catalogues do not state."""

    elements: Annotated[
        Count, count("Rolling elements in one row; by default they fill 85 % of it.", alias="balls")
    ]
    conformity: Annotated[Amount, amount(RATIO, "Groove radius ÷ ball diameter; 0.52 by default.", "any")]
    contact_angle: Annotated[Amount, amount(ANGLE, "Contact angle at zero clearance; 45 by default.", "any")]
    clearance: Annotated[
        Amount, amount(LENGTH, "Diametral clearance, negative for preload; 0 by default.", "any")
    ]
    roller_length: Annotated[
        Amount, amount(LENGTH, "Roller length; by default 0.85 × the roller's diameter.")
    ]


@headed("Rings to choose from")
class CatalogueOptions(TypedDict, total=False):
    """Where rings come from."""

    catalogue: Annotated[File, file("A table of rings, instead of the bundled one.")]
    curves: Annotated[File, file("A table of makers' limit curves.")]


@headed("Rings to choose from")
class ChoiceOptions(CatalogueOptions, total=False):
    """Which rings may be chosen."""

    type: Annotated[
        RingType | Sequence[RingType] | None, choice(RingType, "Choose only rings of this type.", many=True)
    ]
    gear: Annotated[GearFilter | None, choice(GearFilter, "Gear side; for a machine, internal is preferred.")]
    maker: Annotated[str | Sequence[str] | None, text("Choose only this maker's rings.", "NAME", many=True)]
    min_diameter: Annotated[Amount, amount(LENGTH, "Smallest outer diameter.")]
    max_diameter: Annotated[Amount, amount(LENGTH, "Largest outer diameter.")]
    max_slenderness: Annotated[
        Amount, amount(RATIO, "Largest ratio Dpw/Dw; for a machine, up to 50 is preferred.")
    ]


@headed("Report")
class ReportOptions(TypedDict, total=False):
    """The report's heading."""

    company: Annotated[Text, text("Company name for the report's heading.")]
    project: Annotated[Text, text("Project name for the report's heading.")]
    author: Annotated[Text, text("Author's name for the report's heading.")]
    logo: Annotated[File, file("Logo for the report's heading: PNG or JPEG.")]


@headed("Loads")
class CaseOptions(ChannelOptions, total=False):
    """One load case, or a table of them."""

    axial: Annotated[
        Amount, amount(FORCE, "Axial force: positive presses the rings together, negative lifts.", "any")
    ]
    radial: Annotated[Amount, amount(FORCE, "Radial force.", "any")]
    moment: Annotated[Amount, amount(TORQUE, "Tilting moment.", "any")]
    loads: Annotated[
        "Files | Loads", file("Tables of load cases, instead of one case; * is a wildcard.", many=True)
    ]
    vertical: Annotated[
        Text, text("The axis that points up in a table of Fx to Mz, such as z or -y.", "AXIS")
    ]


@headed("Loads")
class ProfileOptions(TypedDict, total=False):
    """How the operating hours are spent."""

    profile: Annotated[
        str | Path | Mapping[str, Any] | None,
        text(
            "Operating profile: a file of hours and operations, or for a machine light, medium, heavy or mining.",
            "FILE",
        ),
    ]


@headed("Loads")
class ServiceOptions(CaseOptions, total=False):
    """The load cases, and how the ring turns under them."""

    speed: Annotated[
        Amount, amount(SPEED, "Slew speed; with --half-angle, cycles per minute.", "not negative")
    ]
    half_angle: Annotated[Amount, amount(ANGLE, "Half the swing angle of an oscillating ring.")]
    level: Annotated[
        Level | None, choice(Level, "Load category, which sets the safety factors; working by default.")
    ]
    torque: Annotated[Amount, amount(TORQUE, "The largest slew torque, for the gear.", "not negative")]
    drives: Annotated[
        Count, count("Number of pinions that share the torque; by default the load table's, or 1.")
    ]
    shock: Annotated[
        Shock | None, choice(Shock, "Shock class of the teeth. On an excavator, INA allows less tooth force.")
    ]


@headed("The ring, typed in or changed")
class DiameterOptions(TypedDict, total=False):
    """The size of a raceway."""

    pitch_diameter: Annotated[Amount, amount(LENGTH, "Pitch diameter Dpw of the raceway.")]
    element_diameter: Annotated[Amount, amount(LENGTH, "Ball or roller diameter Dw.", alias="ball_diameter")]


@headed("The ring, typed in or changed")
class RingOptions(CatalogueOptions, DiameterOptions, total=False):
    """One ring, from a catalogue or typed in."""

    ring: Annotated["Text | Ring", text("A ring of the catalogue.", "DESIGNATION")]
    name: Annotated[Text, text("Designation of a typed-in ring, as in the table of curves.")]
    type: Annotated[RingType | None, choice(RingType, "Ring type; by default the first listed.")]
    outer_diameter: Annotated[Amount, amount(LENGTH, "Outer diameter; it can replace the pitch diameter.")]
    static_rating: Annotated[
        Amount, amount(FORCE, "Static axial rating C0a; by default estimated from the element diameter.")
    ]
    dynamic_rating: Annotated[
        Amount, amount(FORCE, "Dynamic axial rating Ca; by default estimated from the element diameter.")
    ]
    radial_static_rating: Annotated[
        Amount, amount(FORCE, "Static radial rating C0r of crossed rollers, instead of C0a.")
    ]
    radial_dynamic_rating: Annotated[
        Amount, amount(FORCE, "Dynamic radial rating Cr of crossed rollers, instead of Ca.")
    ]
    speed_limit: Annotated[
        Amount, amount(SPEED, "The maker's speed limit; by default from the speed at the raceway.")
    ]


@headed("The ring's bolts and gear")
class FixingOptions(TypedDict, total=False):
    """One ring's bolts and gear."""

    outer_bolt_circle: Annotated[Amount, amount(LENGTH, "Diameter of the outer bolt circle.")]
    outer_bolts: Annotated[Count, count("Number of outer bolts.")]
    outer_hole: Annotated[Amount, text(_HOLE_HELP, "HOLE")]
    inner_bolt_circle: Annotated[Amount, amount(LENGTH, "Diameter of the inner bolt circle.")]
    inner_bolts: Annotated[Count, count("Number of inner bolts.")]
    inner_hole: Annotated[Amount, text(_HOLE_HELP, "HOLE")]
    gear: Annotated[GearSide | None, choice(GearSide, "The side that the teeth are on, or none.")]
    module: Annotated[Amount, amount(LENGTH, "Gear module.")]
    teeth: Annotated[Count, count("Number of teeth on the ring.")]
    tooth_force_max: Annotated[Amount, amount(FORCE, "The maker's maximum tooth force.")]
    tooth_force_normal: Annotated[
        Amount, amount(FORCE, "Tooth force allowed for fatigue; by default half the maximum.")
    ]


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

    pitch_diameter: Annotated[Amount, amount(LENGTH, "Specify seven round pitch diameters around this one.")]
    min_pitch_diameter: Annotated[Amount, amount(LENGTH, "Smallest pitch diameter of a range to specify.")]
    max_pitch_diameter: Annotated[Amount, amount(LENGTH, "Largest pitch diameter of that range.")]
    type: Annotated[RingType | None, choice(RingType, "Ring type; by default the first listed.")]
    gear: Annotated[GearSide | None, choice(GearSide, "The side that the teeth are on; internal by default.")]


class RingContactOptions(CaseOptions, RingOptions, InsideOptions, total=False):
    """The keywords of ``ring_contact``."""

    friction: Annotated[
        Amount, amount(RATIO, "Friction coefficient μ; by default the ring type's.", "not negative")
    ]


class RingPreloadOptions(TypedDict, total=False):
    """The keywords of ``ring_preload``."""

    pitch_diameter: Annotated[Amount, amount(LENGTH, "Pitch diameter Dpw of the raceway. Required.")]
    ball_diameter: Annotated[Amount, amount(LENGTH, "Ball diameter Dw. Required.")]
    balls: Annotated[Count, count("Number of balls; by default they fill 85 % of the circle.")]
    conformity: Annotated[Amount, amount(RATIO, "Groove radius ÷ ball diameter; 0.52 by default.", "any")]
    inner_conformity: Annotated[Amount, amount(RATIO, "Conformity of the inner ring, if it differs.", "any")]
    outer_conformity: Annotated[Amount, amount(RATIO, "Conformity of the outer ring, if it differs.", "any")]
    inner_angle: Annotated[Amount, amount(ANGLE, "The inner ring's shim angle; 45 by default.", "any")]
    outer_angle: Annotated[Amount, amount(ANGLE, "The outer ring's shim angle; 45 by default.", "any")]
    split: Annotated[Half | None, choice(Half, "The ring that is made in two halves; outer by default.")]
    clearance: Annotated[
        Amount, amount(LENGTH, "Diametral clearance, as measured before grinding.", "not negative")
    ]
    interference: Annotated[
        Amount, amount(LENGTH, "Depth ground from each half beyond the clearance.", "not negative")
    ]
    preload: Annotated[
        Amount, amount(FORCE, "Required preload, for which the interference is found.", "not negative")
    ]
    one_half: Annotated[bool, flag("Grind only one half, twice as deep.")]
    axial: Annotated[Amount, amount(FORCE, "Axial load for the deflection and the stiffness.", "any")]
    friction: Annotated[Amount, amount(RATIO, "Friction coefficient μ; 0.006 by default.", "not negative")]
