"""What is usual for a backhoe of a given size and build: its balance, its tipping lines and its boom cylinders.

Each rule is a sum of coefficients × traits. The coefficients and the spreads in class_rules.json are fitted to
makers' lift charts by ``python -m tests.validation.class_rules``. docs/validation.md says how well they hold.

A machine's *size* is the cube root of its mass in tonnes, taken as metres. The rules give:

    moment   the platform's moment about the slew axis ÷ (the machine's mass × its size)
    width    ln of the distance between the side tipping lines ÷ the gauge
    length   ln of the distance between the front and rear tipping lines ÷ the tracks' length
    work     ln of the boom cylinders' pressure × area × stroke ÷ (50 J × the machine's mass in kg)
"""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from excasim.drafting.sheet import DataSheet
from excasim.machine.counterweight import usual_share, usual_tail
from excasim.machine.model import Machine

FILE = Path(__file__).with_suffix(".json")
_USUAL_WORK = 50.0


@dataclass(frozen=True)
class ClassRules:
    """By the name of each rule: its coefficients by trait, and how far real machines lie from it."""

    coefficients: Mapping[str, Mapping[str, float]]
    #: One standard deviation.
    spreads: Mapping[str, float]

    def usual(self, rule: str, traits: Mapping[str, float]) -> float:
        """The rule's value for a machine with these traits. A trait that is left out counts as 0."""
        return sum(factor * traits.get(trait, 0.0) for trait, factor in self.coefficients[rule].items())


@cache
def fitted_rules() -> ClassRules:
    """The rules that were fitted to all the machines."""
    return ClassRules(**json.loads(FILE.read_text(encoding="utf-8")))


def size_of(machine: Machine) -> float:
    """The machine's size in m: the cube root of its mass in tonnes."""
    return (machine.mass / 1e3) ** (1 / 3)


def traits_of(sheet: DataSheet, machine: Machine) -> dict[str, float]:
    """The traits on which the rules depend. Each is 0 or 1, or else near 0 for a usual tracked machine of 20 t."""
    size = size_of(machine)
    tail = sheet.tail_radius / size if sheet.tail_radius else usual_tail(machine.mass)
    # A short tail comes with a heavier counterweight, so only what is beyond that tells of the balance.
    share = usual_share(machine.mass, tail)
    return {
        "any": 1.0,
        "tracks": float(not machine.undercarriage.supports),
        "wheels": float(bool(machine.undercarriage.supports)),
        "swing post": float(bool(machine.boom_swing)),
        "mass": math.log(min(max(machine.mass, 8e3), 30e3) / 20e3),  # the range of the whole charts
        "boom": min(max(machine.boom.length / size, 1.5), 2.2) - 1.95,
        "tail": tail - 1,
        "counterweight": (sheet.counterweight / machine.mass - share) * tail if sheet.counterweight else 0.0,
    }


def moment_of(machine: Machine) -> float:
    """The machine's own value of the rule ``moment``."""
    return -machine.platform.centre_of_mass[0] / lever_per_moment(machine)


def lever_per_moment(machine: Machine) -> float:
    """How far behind the slew axis the platform's centre of mass lies, in m, for a ``moment`` of 1."""
    return machine.mass * size_of(machine) / machine.platform.mass


def work_of(machine: Machine) -> float:
    """The machine's own value of the rule ``work``."""
    boom = machine.cylinders.boom
    work = machine.hydraulics.pressure * boom.piston_area * (boom.extended - boom.retracted)
    return math.log(work / (_USUAL_WORK * machine.mass))
