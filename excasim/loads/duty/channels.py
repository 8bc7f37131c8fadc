"""The signals that a log may hold, and the channel file that says which of a logger's columns they are."""

from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from excasim import units
from excasim.errors import hint
from excasim.machine.schema import DRIVES
from excasim.reading.fields import Format, Keyword, Model, Positive, Quantity, fault_at
from excasim.reading.headers import Column
from excasim.reading.numbers import parse_quantity

#: What the trade calls each link.
LINK_WORDS = {"boom": ("boom",), "arm": ("arm", "stick", "dipper"), "bucket": ("bucket",)}
LENGTHS = [f"{drive}_cylinder" for drive in DRIVES]
ANGLES = [f"{drive}_angle" for drive in DRIVES]
PRESSURES = [f"{drive}_{side}_pressure" for drive in DRIVES for side in ("head", "rod")]
#: The platform's tilt, nose up and right side down; and the boom's swing to the left.
STANCE = ["pitch", "roll", "boom_swing"]
_SIDE_WORDS = {"head": ("head", "piston", "cap", "bottom"), "rod": ("rod",)}


def _signal(name: str, kind: units.Kind, aliases: tuple[str, ...], fallbacks: list[str]) -> Column:
    others = tuple(word for word in fallbacks if word not in (name, *aliases))
    return Column(name, kind, aliases=aliases, fallbacks=others, gaps=True)


def _link_signals(drive: str) -> list[Column]:
    words = LINK_WORDS[drive]
    lengths = [f"{word}_{ending}" for word in words for ending in ("cylinder", "cylinder_length", "cyl")]
    columns = [
        _signal(f"{drive}_cylinder", units.LENGTH, (f"{drive}_cylinder_length",), lengths),
        _signal(f"{drive}_angle", units.ANGLE, (), [f"{word}_angle" for word in words]),
    ]
    for side, sides in _SIDE_WORDS.items():
        names = [f"{word}_{end}{ending}" for word in words for end in sides for ending in ("", "_pressure")]
        columns.append(_signal(f"{drive}_{side}_pressure", units.PRESSURE, (f"{drive}_{side}",), names))
    return columns


TIME = Column(
    "time",
    units.TIME,
    aliases=("t",),
    fallbacks=(
        "timestamp",
        "time_stamp",
        "stamp",
        "date_time",
        "date/time",
        "elapsed",
        "elapsed_time",
        "epoch",
    ),
    gaps=True,
    clock=True,
)
SIGNALS = {
    column.name: column
    for column in (
        _signal("slew", units.ANGLE, ("slew_angle", "swing", "swing_angle"), ["slewing_angle", "cab_angle"]),
        _signal("payload", units.MASS, (), ["bucket_load", "bucket_weight"]),
        *(replace(_signal(name, units.ANGLE, (), [f"{name}_angle"]), rare=True) for name in STANCE),
        *(column for drive in DRIVES for column in _link_signals(drive)),
    )
}
#: A log with one reading a row has these columns beside its times.
READINGS = (
    Column("signal", rare=True, fallbacks=("channel", "name", "signal_name", "channel_name", "sensor")),
    Column("value", rare=True),
    Column("unit", rare=True),
)


class Channel(Model):
    """One of a logger's columns. The signal is sign × reading + offset."""

    column: str
    """The header, as the log spells it."""
    unit: str = ""
    """By default the unit that the header names, or else the trade unit."""
    sign: Annotated[float, Quantity(units.RATIO)] = 1.0
    offset: str | None = None
    """In the channel's unit, unless it carries its own."""
    measured_from: Annotated[Literal["link", "horizontal", "pin", "retracted"], Keyword] | None = None
    """For an angle, the link before or the horizontal. For a cylinder, its other pin or its retracted length."""

    def shift(self, kind: units.Kind, unit: str) -> float:
        """The offset in SI, where the channel is in ``unit``."""
        return parse_quantity(self.offset, kind, unit) if self.offset else 0.0


class ChannelFile(Model):
    """By signal, the column that holds it. Columns that it does not name are known by their headers."""

    format: Format = 1
    sample_rate: Annotated[float, Positive, Quantity(units.FREQUENCY)] | None = None
    """For a log without a column of times."""
    channels: dict[str, Channel] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _possible(self) -> Self:
        known = {"time": TIME, **SIGNALS}
        for name, channel in self.channels.items():
            if name not in known:
                raise fault_at(f"channels.{name}", f"unknown signal; {hint(name, known)}")
            if fault := _fault_of(channel, known[name]):
                raise fault_at(f"channels.{name}.{fault[0]}", fault[1])
            if (
                sum(other.column.casefold() == channel.column.casefold() for other in self.channels.values())
                > 1
            ):
                raise fault_at(f"channels.{name}.column", "another signal has the same column; correct one")
        return self

    def column_for(self, column: Column) -> Column:
        """The column with the header and unit that this file states for it, if any."""
        channel = self.channels.get(column.name)
        if channel:
            return replace(column, header=channel.column, unit=channel.unit)
        return replace(column, rare=True) if self.channels else column


def _fault_of(channel: Channel, column: Column) -> tuple[str, str] | None:
    kind = column.kind or units.RATIO
    origins = (
        ("link", "horizontal")
        if column.name in ANGLES
        else ("pin", "retracted")
        if column.name in LENGTHS
        else ()
    )
    if channel.measured_from not in (None, *origins):
        return (
            "measured_from",
            f"does not suit this signal; {'choose ' + ' or '.join(origins) if origins else 'remove it'}",
        )
    if abs(channel.sign) != 1:
        return "sign", "must be 1 or -1; correct it"
    if column.clock and (channel.sign != 1 or channel.offset):
        return "offset" if channel.offset else "sign", "times take neither sign nor offset; remove it"
    for key, read in (
        ("unit", lambda: units.unit_scale(channel.unit or kind.unit, kind)),
        ("offset", lambda: channel.shift(kind, kind.unit)),
    ):
        try:
            read()
        except ValueError as error:
            return key, str(error)
    return None
