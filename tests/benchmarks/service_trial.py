"""The figures of docs/validation.md that depend on the service profile. Each trial yields its lines."""

import csv
from functools import partial
from pathlib import Path
from unittest.mock import patch

import excasim
from excasim.loads.duty.work import DIGS, draw_work

DAMAGE = ("bolt_fatigue", "tooth_fatigue", "life")
MASSES = (5.5, 8, 12, 16, 20, 25, 36, 50, 70, 90)
#: SKF's preload for M24, in kN, scaled from its torque of 970 N·m to the one that Caterpillar withdrew.
LOW_PRELOAD = 239 * 568 / 970
#: The machine, its mass in t, the thread in mm, the bolts of the outer and the inner circle, and options of ``size``.
FITTED = (
    ("Cat 315B", 16, 24, 30, 30, {}),
    ("Cat 320D", 21, 24, 37, 40, {}),
    ("Cat 320D at 568 N·m", 21, 24, 37, 40, {"bolt_preload": LOW_PRELOAD}),
    ("Cat 320D with M20", 21, 20, 37, 40, {}),
    ("Hitachi ZX330-3", 33, 27, 36, 36, {}),
    ("Hitachi ZX17U-2", 1.8, 10, 16, 18, {}),
)


def outcomes(result):
    return {outcome.name: outcome for outcome in result._findings.analysis.check.outcomes}


def listed(result, names):
    found = outcomes(result)
    return ", ".join(f"{name} {found[name].use:.1%} {found[name].condition}".strip() for name in names)


def choice(result):
    ring, found = result.ring, outcomes(result).values()
    governing = max((each for each in found if each.decides and each.use), key=lambda each: each.use)
    return (
        f"{result.verdict}, {ring.maker} {ring.designation}, {ring.mass:.0f} kg, "
        f"Dpw/Dw {ring.pitch_diameter / ring.element_diameter:.0f}, {governing.name} {result.use:.1%}"
    )


def rings_by_mass():
    for tonnes in MASSES:
        result = excasim.size(excasim.new_machine(mass=f"{tonnes} t").machine)
        yield f"{tonnes} t: {choice(result)}; {result.ring.mass / tonnes / 1e3:.2%} of the machine"


def assumed_ring(tonnes, thread, outer, inner):
    """A catalogue's row. Dpw grows with the machine's lengths, and the circles lie as on a made-to-order ring."""
    pitch = round(1200 * (tonnes / 20) ** (1 / 3))
    offset = round(1.1 * pitch / 40 + 2 * thread)
    return {
        "designation": "assumed",
        "type": "four_point_ball",
        "gear": "internal",
        "pitch_diameter_mm": pitch,
        "element_diameter_mm": pitch / 40,
        "outer_bolt_circle_mm": pitch + offset,
        "outer_bolts": outer,
        "outer_hole": f"M{thread}",
        "inner_bolt_circle_mm": pitch - offset,
        "inner_bolts": inner,
        "inner_hole": f"M{thread}",
    }


def fitted_bolts(folder):
    for name, tonnes, *bolts, options in FITTED:
        row, path = assumed_ring(tonnes, *bolts), Path(folder, "ring.csv")
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([row, row.values()])
        result = excasim.size(excasim.new_machine(mass=f"{tonnes} t").machine, catalogue=path, **options)
        yield (
            f"{name}: circles of {row['outer_bolt_circle_mm']} and {row['inner_bolt_circle_mm']} mm, "
            f"{listed(result, ('outer_bolts', 'inner_bolts', 'bolt_fatigue'))}"
        )


def heavy_with(hours=15_000, ground="hard", idle=0.25, cycle_time=None):
    """The profile ``heavy`` with other estimates. The kinds of work keep their proportions."""
    timed = {"cycle_time": f"{cycle_time} s"} if cycle_time else {}
    works = [
        {"name": work, "work": work, "share": share * (1 - idle) / 75, **timed}
        | ({} if work == "levelling" else {"ground": ground})
        for work, share in (("loading", 50), ("trenching", 15), ("levelling", 10))
    ]
    rest = [{"name": "idle", "work": "idle", "share": idle}] if idle else []
    return {"name": "changed", "hours": hours, "operations": works + rest}


def estimates(machine, usual_time):
    """The ring under each bundled profile; then the default ring's damage with one estimate changed at a time."""
    results = {name: excasim.size(machine, profile=name) for name in ("light", "medium", "heavy", "mining")}
    for name, result in results.items():
        yield f"{machine}, {name}: {choice(result)}; {listed(result, DAMAGE)}"
    changes = {
        "hours": (15_000, 7500, 30_000),
        "ground": ("soft", "medium"),
        "idle": (0, 0.5),
        "cycle_time": (0.75 * usual_time, 1.5 * usual_time),
    }
    for key, values in changes.items():
        for value in values:
            profile = heavy_with(**{key: value})
            result = excasim.duty(machine, ring=results["heavy"].ring.designation, profile=profile)
            yield f"{machine}, {key} {value}: {listed(result, DAMAGE)}"


def damage_uses(machine, ring, profile, count):
    with patch("excasim.sizing.profile_operations.draw_work", partial(draw_work, count=count)):
        found = outcomes(excasim.duty(machine, ring=ring, profile=profile))
    return {name: found[name].use for name in DAMAGE}


def twice_the_digs(machine):
    """On the ring that the defaults choose."""
    ring = excasim.size(machine).ring.designation
    for profile in ("light", "medium", "heavy"):
        usual, twice = (damage_uses(machine, ring, profile, count) for count in (DIGS, 2 * DIGS))
        changes = (f"{name} {usual[name]:.1%} by {twice[name] / usual[name] - 1:+.2%}" for name in DAMAGE)
        yield f"{machine}, {ring}, {profile}: {', '.join(changes)}"
