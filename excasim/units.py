"""Kinds of quantity and their units: SI inside, trade units at the edges."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Any

GRAVITY = 9.80665


@dataclass(frozen=True)
class Kind:
    """A kind of quantity and the trade unit in which it is shown and bare numbers are read."""

    name: str
    unit: str

    @property
    def scale(self) -> float:
        """The trade unit in SI."""
        return unit_scale(self.unit, self)


LENGTH = Kind("length", "mm")
MASS = Kind("mass", "kg")
FORCE = Kind("force", "kN")
TORQUE = Kind("torque", "kN*m")
PRESSURE = Kind("pressure", "MPa")
VOLUME = Kind("volume", "m^3")
DENSITY = Kind("density", "kg/m^3")
INERTIA = Kind("inertia", "kg*m^2")
ANGLE = Kind("angle", "deg")
SPEED = Kind("speed", "rpm")
TIME = Kind("time", "s")
LIFE = Kind("life", "h")
FREQUENCY = Kind("frequency", "Hz")
RATIO = Kind("plain number", "")

_TIMES = {"s": 1.0, "sec": 1.0, "ms": 1e-3, "min": 60.0, "h": 3600.0, "hours": 3600.0}
_ANGLES = {"rad": 1.0} | dict.fromkeys(("deg", "°", "degree", "degrees"), math.pi / 180)
_TURNS = dict.fromkeys(("r", "rev", "revs", "revolutions", "turns", "u", "tr"), math.tau)
#: Any angle in any time. 1/s is left out, since it may count radians or revolutions.
_SPEEDS = {
    spelling: angle / time
    for top, angle in (_ANGLES | _TURNS | {"1": math.tau, "": math.tau}).items()
    for bottom, time in (_TIMES | {"second": 1.0, "minute": 60.0, "hr": 3600.0, "hour": 3600.0}).items()
    for spelling in (f"{top}/{bottom}", f"{top}{bottom}-1")
    if time > 1 or top not in ("1", "")
}
# Everyday spellings, folded by _fold, so that most runs never load pint. Angles, speeds and ratios have
# no others: to pint they are plain numbers and frequencies, and 1 Hz would pass for 1 rad/s.
COMMON_UNITS: dict[Kind, dict[str, float]] = {
    LENGTH: {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, '"': 0.0254, "ft": 0.3048},
    MASS: {"kg": 1.0, "t": 1e3},
    FORCE: {"n": 1.0, "kn": 1e3},
    TORQUE: {"nm": 1.0, "knm": 1e3, "tm": 1e3 * GRAVITY},
    PRESSURE: {"pa": 1.0, "kpa": 1e3, "mpa": 1e6, "gpa": 1e9, "bar": 1e5, "n/mm2": 1e6},
    VOLUME: {"m3": 1.0, "l": 1e-3},
    DENSITY: {"kg/m3": 1.0, "t/m3": 1e3},
    INERTIA: {"kgm2": 1.0},
    ANGLE: _ANGLES,
    SPEED: _SPEEDS | {"dps": math.pi / 180, "rps": math.tau, "rpm": math.tau / 60, "rph": math.tau / 3600},
    TIME: _TIMES,
    LIFE: _TIMES,
    FREQUENCY: {"hz": 1.0, "khz": 1e3, "1/s": 1.0},
    RATIO: {"": 1.0, "%": 0.01, "percent": 0.01},
}
#: Where one of these is asked for, a mass in the unit can only mean its weight: 500 kg, 3 t·m, 350 kg/cm².
_BY_WEIGHT = (FORCE, TORQUE, PRESSURE)
#: The tons that say which ton they are, in kg. To pint, mt is a thousandth of a tonne.
_TONS = {"mt": 1e3, "metricton": 1e3, "shortton": 907.18474, "longton": 1016.0469088}
_RUSSIAN = {
    "мм": "mm", "см": "cm", "м": "m", "кг": "kg", "т": "t", "н": "N", "кн": "kN", "нм": "Nm", "кнм": "kNm", "кгс": "kgf",
    "тс": "tf", "мпа": "MPa", "бар": "bar", "с": "s", "мс": "ms", "ч": "h", "об": "rev", "мин": "min", "град": "deg",
}  # fmt: skip
#: A power of ten before a unit, as catalogues print it: 10^4 N, ×1000 lbf.
_POWER_OF_TEN = re.compile(r"[x*]? ?(?:10 ?\^ ?(-?\d)|1[eE]\+?(-?\d)|1(0{1,6}))[ *]*(?=[^\W\d])")
_UNIT_TEXT = re.compile(r"[^\W\d]+(\^?-?\d)?([ */]+[^\W\d]+(\^?-?\d)?){0,3}")


class UnknownUnitError(ValueError):
    """Text that names no unit at all, as opposed to a unit of the wrong kind."""


def ordinary(text: str) -> str:
    """The text with full-width and raised signs made ordinary. A raised power of ten stays a power."""
    return unicodedata.normalize("NFKC", re.sub(r"(?<=10)(?=[⁻²³⁴⁵⁶])", "^", text)).strip()


def _tidy(unit: str) -> str:
    text = ordinary(unit).replace("−", "-").replace("**", "^").replace(" per ", "/").replace("./", "/")
    text = re.sub(r"(?i)^(?:cubic|cu\.?) *([a-z]+)", r"\1^3", text)
    text = re.sub(r"(?i)[а-я]+", lambda word: _RUSSIAN.get(word[0].lower(), word[0]), text)
    return re.sub(r"[·⋅×•∙]|(?<=[A-Za-z])(?:\.[- ]|[-._])(?=[A-Za-z])", "*", text).rstrip(".")


def _fold(unit: str) -> str:
    return re.sub(r"[ *^]", "", _tidy(unit)).casefold()


def is_common(unit: str) -> bool:
    """Whether the text is an everyday unit of any kind, or empty."""
    return any(_fold(unit) in spellings for spellings in COMMON_UNITS.values())


@cache
def _registry() -> Any:
    import pint  # slow to import

    return pint.UnitRegistry()


def _pint_unit(unit: str) -> Any:
    text = _tidy(unit)
    if len(text) <= 40 and _UNIT_TEXT.fullmatch(text):
        text = re.sub(r"(?<=[A-Za-z])(-?\d)", r"^\1", text)
        text = re.sub(r"\b([kM]?N|daN|kgf?|tf?)(m|cm|mm)\b", r"\1*\2", text)  # to pint, Nm is a yarn count
        text = re.sub(r"(?i)\b(lbs?[ *]?(ft|in)|(ft|in)[ *]?lbs?)\b", r"lbf*\2\3", text)
        for spelling in (text, text.lower()):
            try:
                return _registry().Quantity(1.0, _registry().parse_units(spelling))
            except Exception:  # pint's parser raises many kinds
                continue
    return None


@cache
def unit_scale(unit: str, kind: Kind) -> float:
    """What one ``unit`` is in SI. Raises ValueError unless it is a unit of ``kind``."""
    folded = _fold(unit)
    if folded not in COMMON_UNITS[kind] and (power := _POWER_OF_TEN.match(_tidy(unit))):
        exponent = int(power[1] or power[2] or len(power[3]))
        return 10.0**exponent * unit_scale(_tidy(unit)[power.end() :], kind)
    if folded in COMMON_UNITS[kind]:
        return COMMON_UNITS[kind][folded]
    remedy = f"use a unit such as {kind.unit}" if kind.unit else "leave the unit out"
    if re.match(r"tons?\b", folded):
        raise ValueError(f"'{unit}' may be metric, short or long; write t, short_ton or long_ton")
    mass = _TONS.get(folded.removesuffix("s"), COMMON_UNITS[MASS].get(folded))
    if mass and kind in (MASS, FORCE):
        return mass * GRAVITY if kind == FORCE else mass
    if not mass and not is_common(unit):
        quantity = _pint_unit(unit)
        if quantity is None:
            raise UnknownUnitError(f"'{unit}' is not a known unit; {remedy}")
        if kind in _BY_WEIGHT and not quantity.is_compatible_with(kind.unit):
            # In base units, since pint cannot multiply a temperature in °C.
            quantity = quantity.to_base_units() * _registry().standard_gravity
        if kind not in (ANGLE, SPEED, FREQUENCY, RATIO) and quantity.is_compatible_with(kind.unit):
            return float(quantity.to(kind.unit).magnitude) * kind.scale
    raise ValueError(f"'{unit}' is the wrong kind of unit for a {kind.name}; {remedy}")


def with_unit(value: float, kind: Kind) -> str:
    """An SI value as a file would hold it, such as ``1094 mm``."""
    return f"{value / kind.scale:.12g} {kind.unit}".rstrip()
