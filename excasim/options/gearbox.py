"""The keywords of the gearbox job."""

from typing import Annotated, Literal, TypedDict

from excasim.drive.sources import Source
from excasim.options.option import (
    Amount,
    ChannelOptions,
    File,
    Text,
    amount,
    choice,
    file,
    flag,
    headed,
    text,
)
from excasim.options.ring import LIFE_HELP
from excasim.units import ANGLE, FORCE, LENGTH, LIFE, RATIO, SPEED, TORQUE

Bearing = Literal["ball", "roller"]


@headed("The load")
class ShaftOptions(TypedDict, total=False):
    """What loads the output shaft."""

    radial: Annotated[
        Amount, amount(FORCE, "Radial force on the shaft; it adds to that of --source.", "not negative")
    ]
    axial: Annotated[
        Amount, amount(FORCE, "Axial force on the shaft; it adds to a helical gear's thrust.", "any")
    ]
    source: Annotated[
        Source | None, choice(Source, "The element on the shaft. A coupling transmits only torque.")
    ]
    torque: Annotated[Amount, amount(TORQUE, "Torque at the output shaft.", "not negative")]
    diameter: Annotated[Amount, amount(LENGTH, "Pitch diameter of the pinion, sprocket or pulley.")]
    pressure_angle: Annotated[Amount, amount(ANGLE, "Pressure angle of the teeth; 20 by default.")]
    helix_angle: Annotated[Amount, amount(ANGLE, "Helix angle of helical teeth.", "not negative")]
    wrap_angle: Annotated[Amount, amount(ANGLE, "Wrap angle of a belt or chain; 180 by default.")]
    slack_tension: Annotated[
        Amount,
        amount(
            FORCE,
            "Slack-side tension; by default 0 for a chain, and the least without slip for a belt.",
            "not negative",
        ),
    ]
    speed: Annotated[Amount, amount(SPEED, "Speed of the output shaft.", "not negative")]


@headed("The gearbox, typed in or changed")
class UnitOptions(TypedDict, total=False):
    """A gearbox's catalogue figures."""

    bearing_offset: Annotated[Amount, amount(LENGTH, "Distance a of the bearing behind the flange.")]
    reference_overhang: Annotated[
        Amount, amount(LENGTH, "Overhang x_ref at which the catalogue's force acts.", "not negative")
    ]
    permissible_radial: Annotated[Amount, amount(FORCE, "The catalogue's permissible radial force at x_ref.")]
    rated_life: Annotated[Amount, amount(LIFE, "The life for which the permissible radial force is stated.")]
    rated_speed: Annotated[
        Amount, amount(SPEED, "Output speed for the rated life; 1 if that life is given as n × h.")
    ]
    permissible_axial: Annotated[Amount, amount(FORCE, "The catalogue's permissible axial force.")]
    rated_torque: Annotated[Amount, amount(TORQUE, "The catalogue's rated output torque.")]
    dynamic_rating: Annotated[Amount, amount(FORCE, "Dynamic rating C of the output bearing.")]
    bearing: Annotated[Bearing | None, choice(Bearing, "Type of the output bearing; ball by default.")]
    radial_factor: Annotated[Amount, amount(RATIO, "Radial factor X in P = X Fr + Y Fa; 1 by default.")]
    axial_factor: Annotated[
        Amount, amount(RATIO, "Axial factor Y in P = X Fr + Y Fa; 0 by default.", "not negative")
    ]


class GearboxOptions(ShaftOptions, UnitOptions, ChannelOptions, total=False):
    """The keywords of ``gearbox``."""

    overhang: Annotated[
        Amount, amount(LENGTH, "Overhang x, from the flange to the load. Required.", "not negative")
    ]
    outboard_support: Annotated[
        Amount, amount(LENGTH, "Distance from the flange to a second bearing beyond the load.")
    ]
    life: Annotated[Amount, text(LIFE_HELP, "h")]
    table: Annotated[File, file("Gearboxes to choose from, instead of the example range.")]
    unit: Annotated[Text, text("Check this gearbox of the table.", "NAME")]
    right_angle: Annotated[
        bool, flag("The gearbox is a right-angle unit, which has its own catalogue figures.")
    ]
