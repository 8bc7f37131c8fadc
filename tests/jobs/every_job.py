"""A run of every job, with inputs that bring out every optional part of its result."""

import csv
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import excasim
from tests.loads.duty.logs import CLEAN, rows_of
from tests.support import DATA

GRID = {"peak": "grid", "positions": 3, "directions": 8}
LOADS = {"axial": 65, "radial": 12, "moment": 120, "torque": 10, "speed": 2, "life": 500}
ELEMENTS = {"pitch_diameter": 1000, "ball_diameter": 20, "balls": 140}
POSE = {"reach": 4000, "height": 0, "bucket_angle": -90, "direction": 45}


def _logged_duty():
    with TemporaryDirectory() as folder:
        with (path := Path(folder, "log.csv")).open("w", newline="") as file:
            csv.writer(file).writerows(rows_of(CLEAN))
        return excasim.duty("backhoe-12t", log=path, ring="RKS.062.25.1534")


def _bounded_on_a_slope():
    machine = excasim.load_machine("wheeled-14t", "base")
    zone = {"min_reach": 2.5, "max_reach": 9, "max_depth": 5, "max_height": 9}
    bounds = {f"working_zone.{key}": value for key, value in zone.items()}
    bounds |= {"ground.max_resistance": 200e3, "tool.max_force": 200e3}
    return excasim.size(machine.replace(bounds), slope=3, pins=True, life=30000, face_width=70, **GRID)


JOBS = {
    "size": lambda: excasim.size("backhoe-12t", uncertainty=True, samples=2, workers=1, **GRID),
    "size on a slope": _bounded_on_a_slope,
    "size without a fit": lambda: excasim.size("backhoe-20t", max_diameter=700, **GRID),
    "duty": lambda: excasim.duty("wheeled-14t", variant="base", slope=3, ring="RKS.062.25.1534"),
    "duty of a log": _logged_duty,
    "study": lambda: excasim.study("backhoe-12t", vary="platform.mass=5500:7000", workers=1, **GRID),
    "lift chart": lambda: excasim.lift_chart("backhoe-12t", step=3000),
    "spectrum": lambda: excasim.spectrum("mini-4t", variant="base", positions=2, directions=4),
    "pose": lambda: excasim.pose("mini-4t", variant="base", swing=20, **POSE),
    "new machine": lambda: excasim.new_machine(sheet=DATA / "sheet-315c.yaml"),
    "check machine": lambda: excasim.check_machine("backhoe-12t"),
    "ring check": lambda: excasim.ring_check(ring="RKS.062.20.1094", face_width=45, **LOADS),
    "ring select": lambda: excasim.ring_select(maker="SKF", **LOADS),
    "ring compare": lambda: excasim.ring_compare(pitch_diameter=1000, element_diameter=25, **LOADS),
    "ring specify": lambda: excasim.ring_specify(pitch_diameter=1000, **LOADS),
    "ring contact": lambda: excasim.ring_contact(axial=100, moment=100, **ELEMENTS),
    "ring preload": lambda: excasim.ring_preload(clearance=0.1, interference=0.01, axial=50, **ELEMENTS),
    "gearbox": lambda: excasim.gearbox(radial=3.6, axial=0.5, overhang=50, speed=45, life=1000, torque=0.1),
}
TABLES = ("table", "load_cases", "rings", "specification", "pins", "link_loads", "ranking")


@cache
def result_of(job):
    return JOBS[job]()


def _paths(value, path):
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _paths(item, f"{path}.{key}" if path else key)
    elif isinstance(value, list):
        for item in value:
            yield from _paths(item, path)
    yield path


def names_in(result):
    """The dotted path of every JSON key, without the places in lists; and each table's columns in their order."""
    names = {"json": sorted(set(_paths(result.to_dict(), "")) - {""})}
    for name in TABLES:
        if len(table := getattr(result, name, ())):
            names[name] = list(table if isinstance(table, dict) else table[0])
    return names
