"""Whatever is added to a clean table is used rightly, is plainly harmless, or takes the PASS away."""

import csv
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import excasim
from tests.reading.books import FORMATS, Shown, save_book
from tests.support import assert_refused, write

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")

RING = "RKS.062.25.1534"
LOADS = [["name", "axial", "radial", "moment", "torque"], ["dig", 90, 12, 110, 9], ["lift", 70, 5, 130, 4]]
RINGS = [
    ["designation", "type", "gear", "pitch_diameter", "static_rating", "mass"],
    ["A", "four_point_ball", "none", 1200, 4000, 150],
]
RINGS[0] += [f"{side}_{key}" for side in ("outer", "inner") for key in ("bolt_circle", "bolts", "hole")]
RINGS[1] += [1280, 40, "M20", 1120, 40, "M20"]
CURVES = [["designation", "curve", "axial", "moment", *"abc"]]
CURVES += [[RING, "raceway", axial, moment, 1, 2, 1] for axial, moment in ((0, 900), (3000, 0))]
GEARBOXES = [["designation", "permissible_radial", "reference_overhang", "bearing_offset"], ["A", 9, 20, 40]]
#: Each kind of table, and the job that reads it.
TABLES = {
    "loads": (LOADS, lambda path, **more: excasim.ring_check(ring=RING, loads=path, **more)),
    "rings": (RINGS, lambda path, **more: excasim.ring_select(catalogue=path, axial=90, moment=110, **more)),
    "curves": (
        CURVES,
        lambda path, **more: excasim.ring_check(ring=RING, curves=path, moment=110, torque=9, **more),
    ),
    "gearboxes": (GEARBOXES, lambda path, **more: excasim.gearbox(table=path, radial=1, overhang=20, **more)),
}


def saved(path, rows):
    if path.suffix != ".csv":
        return save_book(path, rows)
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([getattr(cell, "text", cell) for cell in row] for row in rows)
    return path


def with_column(rows, place, header, cells):
    return [[*row[:place], cell, *row[place:]] for row, cell in zip(rows, [header, *cells], strict=False)]


def meaningful(random, rows):
    """The rows with something more that bears on the result, and the entry of a channel file that sets it aside."""

    def one_of(*choices):
        return choices[random.integers(len(choices))]

    word = "".join(random.choice(list("bdgjkqvwz"), 7))
    unit = one_of("t", "tonnes", "tons", "N", "daN", "lbf", "kips", "kgf", "吨")
    text = one_of(f"{word} in {unit}", f"[{unit}]", f"{word} ({unit})", f"Unit: {unit}", "all values x1000")
    number, place = round(random.uniform(1.1, 900), 2), int(random.integers(1, len(rows[0]) + 1))
    match random.integers(6):
        case 0:
            header = one_of(word, f"{word} [%]", "")
            added = with_column(rows, place, header, [one_of(number, f"{number} kN")] * 9)
            return added, header or f"column {place + 1}"
        case 1:
            return with_column(rows, place, word, [one_of("yes", "tension", text)] * 9), word
        case 2:
            return [[text], [word], *rows], "row 1"
        case 3:
            return [*rows, [""], [text]], f"row {len(rows) + 2}"
        case 4:
            return [[word, number], *rows], "row 1"
        case _:
            return [*rows, [f"# {word}", *rows[-1][1:]]], f"row {len(rows) + 1}"


@pytest.mark.slow
@settings(max_examples=70)
@given(seed=st.integers(0, 2**32))
def test_something_meaningful_takes_the_pass_away_until_it_is_set_aside(tmp_path_factory, seed):
    random = np.random.default_rng(seed)
    clean, judge = TABLES[random.choice(list(TABLES))]
    path = tmp_path_factory.getbasetemp() / f"table{random.choice(['.csv', *FORMATS])}"
    rows, entry = meaningful(random, clean)
    assert judge(saved(path, rows)).verdict == "provisional"
    cleared = judge(path, channels=write(path.with_suffix(".yaml"), f"ignore: ['{entry}']")).to_dict()
    assert cleared | {"read": 0} == judge(saved(path, clean)).to_dict() | {"read": 0}
    assert cleared["verdict"] == "pass"


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".csv", *FORMATS])
@pytest.mark.parametrize(
    "rows",
    [
        [
            ["Loads for site 4, in kN and kN·m"],
            ["Revision", 3],
            ["Date", "2026-03-04"],
            *LOADS,
            [""],
            ["Don't copy"],
        ],
        with_column(LOADS, 5, "Bemerkung", ["see drawing 12", "boom 5.7 m long"]),
        with_column(LOADS, 0, "No.", [7, 9]),
        with_column(LOADS, 0, "", [0, 1]),
        with_column(LOADS, 2, "wind", [0, ""]),
        [["A 20 t machine"], [""], ["name", "axial_kN", "radial_kN", "moment_kNm", "torque_kNm"], *LOADS[1:]],
        [*LOADS[:2], LOADS[0], LOADS[2]],
        [*LOADS[:2], [""], LOADS[0][::-1], LOADS[2][::-1]],
        [LOADS[0], ["", "Fa", "Fr", "Mk", "Md"], ["", "kN", "kN", "kNm", "kNm"], *LOADS[1:]],
        [["Enquiry"], *map(list, zip(*LOADS, strict=True))],
        [
            ["", "N", "N", "Nm", "Nm"],
            [""],
            LOADS[0],
            *([row[0], *np.multiply(row[1:], 1e3).tolist()] for row in LOADS[1:]),
        ],
        [
            LOADS[0],
            *([row[0], Shown(row[1] * 1000, '0" N"', f"{row[1]}000 N"), *row[2:]] for row in LOADS[1:]),
        ],
    ],
    ids=range(12),
)
def test_what_is_harmless_or_understood_changes_nothing(tmp_path, suffix, rows):
    found, clean = (TABLES["loads"][1](saved(tmp_path / f"t{suffix}", each)) for each in (rows, LOADS))
    assert (found.verdict, found.use) == ("pass", pytest.approx(clean.use))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "words", "confirmed"),
    [
        ("axial_t,radial,moment_tm\n9,1,11\n", "'radial': has no unit and is read in kN", "units"),
        ("axial\tradial\tmoment\n1.250\t0\t9\n", "it could also mean 1250", "decimal point"),
        ("axial,radial,moment\n80,0,30\n20,5,100\n100,5,130\n", "the sums of 2 other rows", "row 4"),
        ("axial,radial,moment\n8,0,3\naxial_t,radial_t,moment_tm\n2,5,1\n", "a second header", "row 3"),
        ("Fx,Fy,Fz,Mx,My,Mz\n6,8,90,50,7,2\n", "every case lifts the ring", "tension"),
    ],
)
def test_a_doubt_says_how_to_confirm_it_and_that_changes_no_number(run, text, words, confirmed):
    command = f"ring check --ring {RING} --torque 9 --vertical z --json --loads {write('t.csv', text)}"
    doubtful = run(command)
    assert (doubtful.json["verdict"], words in doubtful.err) == ("provisional", True)
    assert f"`confirm: [{confirmed}]`" in doubtful.err
    cleared = run(command, "--channels", write("c.yaml", f"confirm: [{confirmed}]")).json
    assert (cleared["verdict"], cleared["use"]) == ("pass", doubtful.json["use"])


@pytest.mark.slow
def test_a_channel_file_describes_the_loads_and_the_catalogue_apart(run):
    """The moment is 10 × 11 + 5 kN·m. The catalogue's column of the same name is a price."""
    saved(Path("rings.csv"), with_column(RINGS, 2, "Kipp", [4000]))
    write("t.csv", "Hub,Kipp,moment\n-90000,11,1\n")
    write(
        "c.yaml",
        "channels:\n  axial: {column: Hub, unit: N, sign: -1}\n  moment: {column: Kipp, gain: 10, offset: 5}\n"
        "ignore: moment\n",
    )
    command = "ring select --catalogue rings.csv --json --channels c.yaml"
    assert "`catalogue: {ignore: [Kipp]}`" in run(f"{command} --loads t.csv").err
    write("c.yaml", Path("c.yaml").read_text() + "catalogue: {ignore: [Kipp]}")
    found = run(f"{command} --loads t.csv").json
    typed = run("ring select --catalogue rings.csv --json --axial 90 --moment 115").json
    assert (found["verdict"], found["selected"]["use"]) == ("pass", typed["selected"]["use"])
    assert "its top level has no effect" in run(f"{command} --axial 90").err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("channels", "words"),
    [
        (
            "channels: {axail: {column: a}}",
            "c.yaml, line 1, channels.axail: not known in this table; did you mean 'axial'",
        ),
        ("channels: {radial: {column: side}}", "t.csv has no column 'side'"),
        ("channels: {name: {gain: 2}}", "holds text"),
        ("channels: {axial: {unit: FILL IN}}", "channels.axial.unit: still says FILL IN"),
    ],
)
def test_a_channel_file_that_does_not_suit_its_table(run, channels, words):
    files = "--loads", write("t.csv", "axial,moment\n1,2\n"), "--channels", write("c.yaml", channels)
    assert_refused(run(f"ring check --ring {RING}", *files), words)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Run 7\nHub,Kipp\n1,2\n", "row 2: none of its headers is known (Hub, Kipp)"),
        ("case,Hub,Kipp\na,1,2\n", "lacks axial_kN, moment_kNm"),
        ("name axial moment\nlift 2 5 7\n", "put a name that holds spaces in quotes"),
    ],
)
def test_a_refusal_names_the_true_cause(run, text, words):
    assert_refused(run(f"ring check --ring {RING} --loads", write("t.csv", text)), words)


def test_a_name_of_several_words_in_aligned_text(run):
    text = "name         axial  moment\ndig          1      2\nswing empty  3      400\n"
    bolts = run(f"ring check --ring {RING} --json --loads", write("t.txt", text)).json["bolts"]
    assert bolts["inner"]["case"] == "swing empty"


@pytest.mark.slow
def test_a_saved_calculation_keeps_its_doubts(run):
    write("t.csv", "axial,radial,moment,hours of work\n90,0,110,5\n")
    for command in (
        f"--ring {RING} --torque 9 --loads t.csv --save c.yaml",
        "c.yaml --save c.yaml",
        "c.yaml",
    ):
        assert run(f"ring check --json {command}").json["verdict"] == "provisional"
    write("c.yaml", Path("c.yaml").read_text(encoding="utf-8").partition("doubts:")[0])
    assert run("ring check --json c.yaml").json["verdict"] == "pass"
