"""Every option of the ring and gearbox commands, and every column of their tables, changes the result.

The options and columns are read from the product, so a new one fails here until it has its row.
"""

import pytest
import typer

from excasim.cli.main import app
from excasim.drive.gearbox import Gearbox
from excasim.reading.tables import columns_of
from excasim.ring import Ring
from excasim.ring.loading.service import LoadCase
from tests.support import write

#: They name files to write, or head the report.
OUTPUT_OPTIONS = {"json", "details", "plot", "out", "save", "report", "company", "project", "author", "logo"}
TESTED_ELSEWHERE = {"vertical", "channels", "shock", "profile", "save_profile"}
#: A change to one of these alone would show that an input is echoed, not that it is used.
ECHOES = {"notes", "warnings", "files", "designation", "maker", "type", "gear", "method", "fs", "level"}
ECHOES |= {"reliability_percent", "outer_diameter_mm", "mass_kg", "assumed", "rings_considered", "read"}
ECHOES |= {"life_method"}


def pairs(text):
    """``a=1 b=2`` as a dictionary."""
    return dict(pair.split("=") for pair in text.split())


def each(text):
    """Several changes, written on one line."""
    return text.split()


def table(*rows):
    keys = list(dict.fromkeys(key for row in rows for key in row))
    return "".join(",".join(cells) + "\n" for cells in (keys, *([r.get(k, "") for k in keys] for r in rows)))


BOLTS = (
    "outer_bolt_circle=1080 outer_bolts=36 outer_hole=M16 inner_bolt_circle=920 inner_bolts=36 inner_hole=M16"
)
SIZE = "pitch_diameter=1000 element_diameter=25"
TEETH = "gear=internal module=8 teeth=105 tooth_force_max=90"
RING = pairs(f"designation=A maker=X type=four_point_ball mass=100 face_width=60 {SIZE} {BOLTS} {TEETH}")
RINGS = [
    RING | pairs("outer_diameter=1120"),
    RING | pairs("designation=B maker=Y type=crossed_roller gear=external mass=120 outer_diameter=1150"),
]
CASES = [
    pairs("axial=100 radial=30 moment=150 slew_torque=15 share=0.5 speed=2"),
    pairs("axial=50 radial=0 moment=9 share=0.5 speed=1"),
]
CURVE = [
    pairs("designation=A curve=raceway axial=0 moment=500 a=1 b=5 c=1 a2=1.2 b2=2 c2=1.2"),
    pairs("designation=A curve=raceway axial=2000 moment=0"),
    pairs("designation=A curve=raceway axial=1000 moment=300"),
    pairs("designation=A curve=bolts axial=0 moment=400"),
    pairs("designation=A curve=bolts axial=900 moment=500"),
]
UNIT = pairs(
    "designation=G bearing_offset=40 reference_overhang=20 permissible_radial=20 permissible_axial=5"
)
UNIT |= pairs("rated_torque=1 dynamic_rating=50")
FILES = {
    "mixed-rings.csv": table(RINGS[0], RINGS[1] | pairs("element_diameter=30")),
    "rings.csv": table(*RINGS),
    "other-rings.csv": table(RINGS[0] | pairs("element_diameter=30")),
    "cases.csv": table(*CASES),
    "curves.csv": table(
        *CURVE,
        *(row | pairs("designation=B moment=0") for row in CURVE[1:2]),
        CURVE[0] | pairs("designation=B"),
    ),
    "units.csv": table(UNIT, UNIT | pairs("designation=R layout=right_angle permissible_radial=12")),
}

LOADS = "axial=100 radial=30 moment=150"
SERVICE = f"{LOADS} torque=15 speed=2"
NO_LOADS = "axial= radial= moment="
NO_SIZE = "pitch_diameter= element_diameter="
# Each change is ``option=value``, or ``other=value ... > option=value`` where it needs others to apply.
LOAD_CHANGES = ["axial=200", "radial=60", "moment=90", f"{NO_LOADS} loads=cases.csv > loads= axial=1"]
CHECK_CHANGES = [
    *LOAD_CHANGES,
    *each("speed=3 half_angle=30 level=jam torque=20 drives=2 bolt_grade=8.8 bolt_preload=90"),
    *each("method=comparative fs=1.2 min_static_safety=3 life=10 life=1000rev reliability=95"),
    "life_method=elements",
    *each("friction=0.01 seal_drag=2 efficiency=0.5"),
]
INSIDE_CHANGES = [
    *each("elements=80 conformity=0.54 contact_angle=50 clearance=0.1"),
    "type=crossed_roller > roller_length=15",
]
CHOICE_CHANGES = [
    *each("catalogue=other-rings.csv curves=curves.csv type=crossed_roller gear=external maker=Y"),
    *("min_diameter=1130", "max_diameter=1130", "catalogue=mixed-rings.csv > max_slenderness=35"),
]
RING_CHANGES = [
    *each("type=double_row_ball pitch_diameter=980 element_diameter=20"),
    "pitch_diameter= outer_diameter=1200 > outer_diameter=1150",
    f"{NO_SIZE} catalogue=rings.csv ring=A > ring=B",
    f"{NO_SIZE} catalogue=rings.csv ring=A > catalogue=other-rings.csv",
]
RADIAL_RATINGS = [f"type=crossed_roller > radial_{kind}_rating=900" for kind in ("static", "dynamic")]
RATED_LIFE = [f"rated_life=90 rated_speed=10 > {change}" for change in ("rated_life=80", "rated_speed=9")]
GEARBOX = "source=helical helix_angle=15 torque=0.3 diameter=160 speed=40 overhang=50"
COMMANDS = {
    "ring check": (
        f"{SERVICE} {SIZE} {BOLTS} {TEETH} face_width=60",
        [
            *CHECK_CHANGES,
            *INSIDE_CHANGES,
            *RING_CHANGES,
            *("static_rating=2000", "dynamic_rating=200", "name=A > curves=curves.csv"),
            "name=A curves=curves.csv > name=B",
            *each(
                "outer_bolt_circle=1100 outer_bolts=30 outer_hole=M20 inner_bolt_circle=900 inner_bolts=30"
            ),
            *each("inner_hole=M20 gear=external module=9 teeth=100 tooth_force_max=70 face_width=50"),
            *each("tooth_force_normal=20 speed_limit=9"),
            *RADIAL_RATINGS,
            *each("pinion_teeth=20 pinion_shift=0.3 application_factor=2 load_factor=2 bending_limit=400"),
            *each("pinion_width=40 pinion_hardening=induction_hardened"),
            *each("contact_limit=900 bending_life_factor=1 contact_life_factor=1"),
        ],
    ),
    "ring select": (f"{SERVICE} catalogue=rings.csv", [*CHECK_CHANGES, *INSIDE_CHANGES, *CHOICE_CHANGES]),
    "ring compare": (
        f"{SERVICE} catalogue=rings.csv",
        [*CHECK_CHANGES, *CHOICE_CHANGES, f"{SIZE} > pitch_diameter=900", f"{SIZE} > element_diameter=20"],
    ),
    "ring contact": (f"{LOADS} {SIZE}", [*LOAD_CHANGES, *INSIDE_CHANGES, *RING_CHANGES, "friction=0.01"]),
    "ring preload": (
        "pitch_diameter=1000 ball_diameter=20 balls=140 clearance=0.1 interference=0.02 axial=100 outer_angle=40",
        [
            *each("pitch_diameter=1100 ball_diameter=18 balls=120 conformity=0.53 inner_conformity=0.53"),
            *each("outer_conformity=0.53 inner_angle=50 outer_angle=35 split=inner clearance=0.05"),
            *each("interference=0.01 one_half=on axial=200 friction=0.01"),
            "interference= > preload=50",
        ],
    ),
    "gearbox": (
        f"{GEARBOX} table=units.csv",
        [
            *each("radial=1 axial=1 torque=0.4 diameter=200 pressure_angle=25 helix_angle=20 speed=20"),
            *each("overhang=30 outboard_support=150 life=100 life=1e6rev table= unit=R right_angle=on"),
            *each("bearing_offset=60 reference_overhang=30 permissible_radial=30 permissible_axial=9"),
            *RATED_LIFE,
            *each("rated_torque=2 dynamic_rating=60 bearing=roller radial_factor=1.2 axial_factor=1"),
            "source=pinion helix_angle= > source=chain",
            "source=belt helix_angle= > wrap_angle=150",
            "source=belt helix_angle= > slack_tension=3",
        ],
    ),
}
#: The rolling elements are solved from the geometry alone, so no rating or curve can apply to them.
RATINGS = {f"{way}{kind}_rating" for way in ("", "radial_") for kind in ("static", "dynamic")}
NOT_APPLICABLE = {"ring contact": {*RATINGS, "speed_limit", "curves", "name"}}

# For each table: the command that reads it, its rows, changes to the first row, and the columns that count.
TABLES = {
    "load cases": (
        f"ring check|{SIZE} {BOLTS} {TEETH} loads=t.csv",
        CASES,
        [
            *each("axial=200 radial=60 moment=90 slew_torque=20 share=0.2 speed=4 level=jam drives=2"),
            *("time_share=0.2", "share=0 level=jam > recurs=yes", "for_ring=another"),
        ],
        set(LoadCase.model_fields)
        - {"time", "slew", "moment_direction", "excavator"}
        - {"name", "cycles_per_hour", "fixed_ring_cycles_per_hour"},
    ),
    "catalogue": (
        f"ring select|{SERVICE} radial=300 catalogue=t.csv",
        [RING, RING | pairs("designation=B mass=120 element_diameter=30")],
        [
            *each("type=double_row_ball gear=external pitch_diameter=980 element_diameter=24 mass=130"),
            *each(
                "outer_bolt_circle=1100 outer_bolts=30 outer_hole=M20 inner_bolt_circle=900 inner_bolts=30"
            ),
            *each("inner_hole=M20 module=9 teeth=100 face_width=50 tooth_force_normal=30 tooth_force_max=70"),
            *each("tooth_force_max_is=estimated dynamic_rating=200 static_rating=3000 elements=100"),
            *("contact_angle=50", "speed_limit=9", "type=crossed_roller > roller_length=24"),
            *RADIAL_RATINGS,
            "pitch_diameter= outer_diameter=1200 > outer_diameter=1150",
        ],
        {column.name for column in columns_of(Ring)}
        - {"maker", "designation", "inner_diameter", "height", "catalogue_page"}
        - {
            "friction_grip",
            "tooth_force_max_for",
            "set_aside",
            "scaled",
        },  # these give notes, which have their own tests
    ),
    "curves": (
        f"ring check|{LOADS} {SIZE} name=A curves=t.csv",
        CURVE,
        [
            *each("axial=300 moment=450 a=1.1 b=4 c=0.9 fs=1.2 radial_share=0.1"),
            *(f"c=2 > {change}" for change in ("a2=1.3", "b2=3", "c2=1.3")),
            "axial=100 moment=380 > curve=bolts",
        ],
        {"curve", "axial", "moment", "a", "b", "c", "a2", "b2", "c2", "fs", "radial_share"},
    ),
    "gearboxes": (
        f"gearbox|{GEARBOX} table=t.csv",
        [UNIT, UNIT | pairs("designation=H permissible_radial=40")],
        [
            *each("layout=right_angle bearing_offset=60 reference_overhang=30 permissible_radial=30"),
            *each("permissible_axial=9 permissible_axial_is=estimated rated_torque=2 dynamic_rating=60"),
            *each("bearing=roller radial_factor=1.2 axial_factor=1"),
            *RATED_LIFE,
        ],
        set(Gearbox.model_fields) - {"designation", "shaft_diameter"},
    ),
}


def before_and_after(base, change):
    context, _, changed = change.rpartition(">")
    before = base | pairs(context)
    return before, before | pairs(changed)


def changed_name(change):
    return next(iter(pairs(change.rpartition(">")[2])))


def without_echoes(value):
    if isinstance(value, dict):
        return {key: without_echoes(item) for key, item in value.items() if key not in ECHOES}
    return [without_echoes(item) for item in value] if isinstance(value, list) else value


def result_of(run, command, options):
    words = [
        f"--{key.replace('_', '-')}={value}".removesuffix("=on") for key, value in options.items() if value
    ]
    result = run(f"{command} --json", *words)
    assert result.status in (0, 1), result.err
    return without_echoes(result.json)


def options_of(command):
    group = typer.main.get_command(app)
    for word in command.split():
        group = group.commands[word]
    return {p.opts[0][2:].replace("-", "_") for p in group.params if p.opts[0].startswith("--")}


@pytest.mark.slow
@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.usefixtures("without_side_results")
def test_every_option_changes_the_result(run, command):
    base, changes = COMMANDS[command]
    tried = {changed_name(change) for change in changes}
    assert tried == options_of(command) - OUTPUT_OPTIONS - TESTED_ELSEWHERE - NOT_APPLICABLE.get(
        command, set()
    )
    for name, text in FILES.items():
        write(name, text)
    plain, unused = result_of(run, command, pairs(base)), []
    for change in changes:
        before, after = before_and_after(pairs(base), change)
        if result_of(run, command, after) == (result_of(run, command, before) if ">" in change else plain):
            unused.append(change)
    assert unused == []


@pytest.mark.slow
@pytest.mark.parametrize("name", TABLES)
@pytest.mark.usefixtures("without_side_results")
def test_every_column_changes_the_result(run, name):
    line, (first, *others), changes, columns = TABLES[name]
    command, options = line.split("|")
    assert {changed_name(change) for change in changes} == columns

    def result_with(row):
        write("t.csv", table(row, *others))
        return result_of(run, command, pairs(options))

    plain, unused = result_with(first), []
    for change in changes:
        before, after = before_and_after(first, change)
        if result_with(after) == (result_with(before) if ">" in change else plain):
            unused.append(change)
    assert unused == []
