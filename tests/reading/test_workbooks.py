"""Workbooks and load tables as people really make them."""

import re
import zipfile

import openpyxl
import pytest

import excasim
from excasim import InputError, units
from excasim.notices import collecting
from excasim.reading.numbers import parse_quantity
from excasim.ring.loading.load_table import read_load_cases
from tests.support import write

HEADER = ["name", "axial", "radial", "moment", "slew torque", "share"]
ROWS = [["dig", 300, 40, 250, 20, 0.25], ["swing", 110, 10, 90, 35, 0.7], ["dump", 70, 5, 60, 8, 0.05]]
IN_SI = [[300e3, 40e3, 250e3, 20e3], [110e3, 10e3, 90e3, 35e3], [70e3, 5e3, 60e3, 8e3]]

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


@pytest.fixture
def workbook(tmp_path):
    def make(*sheets, merged=(), hidden=(), cells=None):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for index, rows in enumerate(sheets):
            sheet = book.create_sheet(f"Rev {index}")
            sheet.sheet_state = "hidden" if index in hidden else "visible"
            for row in rows:
                sheet.append(row)
        for area in merged:
            sheet.merge_cells(area)
        for place, value in (cells or {}).items():
            sheet[place] = value
        book.active = sheet
        book.save(tmp_path / "t.xlsx")
        return tmp_path / "t.xlsx"

    return make


def read(path, vertical=None):
    """The loads of each case, and the doubts as one text."""
    with collecting() as notices:
        cases = read_load_cases(path, vertical)
    loads = [[case.get(key, 0) for key in ("axial", "radial", "moment", "slew_torque")] for case in cases]
    return [pytest.approx(row) for row in loads], " ".join(notices.doubts)


def as_text(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def test_hidden_and_second_sheets(workbook):
    old, new = [HEADER, ["dig", 1, 1, 1, 1, 1]], [HEADER, *ROWS]
    assert read(workbook(old, new, hidden=[0])) == (IN_SI, "")
    path = workbook(old, new)
    assert "only the sheet 'Rev 0' is read, not 'Rev 1'" in read(path)[1]
    assert read(path.with_name("t.xlsx#rev 1")) == (IN_SI, "")
    with pytest.raises(InputError, match="has no sheet 'B'; choose 'Rev 0', 'Rev 1'"):
        read(path.with_name("t.xlsx#B"))
    assert "is hidden" in read(workbook(new, [["notes"]], hidden=[0]))[1]


@pytest.mark.parametrize(
    ("cell", "cause"), [("#DIV/0!", "error #DIV/0!"), ("#N/A", "#N/A"), ("=7*5", "stored value")]
)
def test_a_cell_without_a_number_is_not_taken_for_an_empty_one(workbook, cell, cause):
    with pytest.raises(InputError, match=f"row 3, column 'slew torque': .*{cause}"):
        read(workbook([HEADER, *ROWS], cells={"E3": cell}))


@pytest.mark.parametrize(
    ("stored", "marked", "doubtful"), [(35, True, False), (0, True, True), (0, False, False)]
)
def test_a_formulas_stored_value(workbook, tmp_path, stored, marked, doubtful):
    """The other formula has its value, which must not hide a placeholder."""
    with (
        zipfile.ZipFile(workbook([HEADER, *ROWS], cells={"E2": "=4*5", "E3": "=7*5"})) as old,
        zipfile.ZipFile(tmp_path / "n.xlsx", "w") as new,
    ):
        for name in old.namelist():
            xml = old.read(name).decode()
            for formula, value in (("4", 20), ("7", stored)):
                xml = re.sub(rf"(?<={formula}\*5</f>)<v ?(/|></v)>", f"<v>{value}</v>", xml)
            new.writestr(name, xml if marked else xml.replace('fullCalcOnLoad="1"', ""))
    loads, doubts = read(tmp_path / "n.xlsx")
    assert (loads[1], "never calculated" in doubts) == ([110e3, 10e3, 90e3, stored * 1e3], doubtful)


def test_merged_cells(workbook):
    in_newtons = [[row[0], *loads, row[5]] for row, loads in zip(ROWS, IN_SI, strict=True)]
    below = [HEADER, [None, "N", None, "Nm"], *in_newtons]
    assert read(workbook(below, merged=["B2:C2", "D2:E2"])) == (IN_SI, "")
    above = [[None, "Forces (N)", None, "Moments (N m)"], HEADER, *in_newtons]
    assert read(workbook(above, merged=["B1:C1", "D1:E1"])) == (IN_SI, "")
    assert "'radial': has no unit and is read in kN, though 'axial' is in N" in read(workbook(below))[1]
    down, _ = read(workbook([HEADER, *ROWS], merged=["E2:E4"]))
    assert down == [[*loads[:3], 20e3] for loads in IN_SI]


def test_a_far_number_is_a_doubt(workbook):
    loads, doubts = read(workbook([HEADER, *ROWS], cells={"XFD1048576": 7}))
    assert (loads, "row 1048576: holds numbers that are not used" in doubts) == (IN_SI, True)


@pytest.mark.parametrize("label", ["Gesamt", "合计", ""])
@pytest.mark.parametrize("columns", [5, 6])
def test_a_row_of_totals_is_known_by_its_sums(tmp_path, label, columns):
    rows = [row[:columns] for row in (HEADER, *ROWS, [label, 480, 55, 400, 63, 1])]
    with pytest.raises(InputError, match="row 5: its loads are the sums of 3 other rows"):
        read(write(tmp_path / "t.csv", as_text(rows)))


def test_a_case_that_may_be_the_sum_of_two_is_a_doubt(tmp_path):
    loads, doubts = read(write(tmp_path / "t.csv", "axial,radial,moment\n80,0,30\n20,5,100\n100,5,130\n"))
    assert (len(loads), "row 4: its loads are the sums of 2" in doubts) == (3, True)
    assert read(write(tmp_path / "t.csv", "axial,radial,moment\n80,0,30\n20,5,100\n100,5,131\n"))[1] == ""


def test_a_point_that_may_group_thousands(workbook, tmp_path):
    rows = [HEADER[:4], ["a", "2.300", "15", "1.100"]]
    for path in (workbook(rows), write(tmp_path / "t.txt", as_text(rows, "\t"))):
        assert "'2.300' is read as 2.3, but it could also mean 2300" in read(path)[1]
    assert read(write(tmp_path / "t.txt", as_text([*rows, ["b", "0.5", 1, 1]], "\t")))[1] == ""
    assert read(write(tmp_path / "t.csv", as_text(rows)))[1] == ""
    assert read(write(tmp_path / "t.txt", as_text([rows[0], ["a", "3.089E-01", 1, 1]], "\t")))[1] == ""


@pytest.mark.parametrize(
    "text",
    [
        "Fa in kN,Fr in kN,Mk in kNm\n98.0665,0,49.03325\n",
        "axial（t）,moment（t·m）\n10,5\n",
        "axial;radial;moment\nкгс;кН;кН·м\n10000;0;49,03325\n",
        "# from the test rig\naxial [kg]  radial [kg]  moment [kg*m]\n10000  0  5000\n",
        "name,axial_t,radial,moment_tm\n#1,10,0,5\n\nFigures by the supplier,,,\n* Source: drawing 12,,,\n",
    ],
)
def test_headers_units_and_notes(tmp_path, text):
    assert read(write(tmp_path / "t.csv", text)) == ([[98066.5, 0, 49033.25, 0]], "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("axial,radial,moment\nkN,kNN,kNm\n1,2,3\n", "row 2, column 'radial': 'kNN' is not a known unit"),
        ("name,axial,radial,moment\na,1,2,3\nstall at full reach,,,\n", "row 3, column 'axial': empty"),
        ("Fx,Fy,Fz,Mx,My,Mz\n1,2,3,4,5,6\n", "give --vertical"),
        ("Fx,Fy,Fz,Mx\n1,2,3,4\n", "lacks My, Mz"),
    ],
)
def test_faults(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(write(tmp_path / "t.csv", text))


def test_a_radial_force_under_an_unknown_name_is_a_doubt(tmp_path):
    assert "'transverse'" in read(write(tmp_path / "t.csv", "axial,moment,transverse\n1,2,3\n"))[1]


def test_six_components(tmp_path):
    path = write(tmp_path / "t.csv", "Fx,Fy,Fz,Mx,My,Mz\n6,-90,8,50,-7,120\n")
    assert read(path, "y") == ([[90e3, 10e3, 130e3, 7e3]], "")
    upside_down = read(path, "-y")
    assert (upside_down[0], "every case lifts" in upside_down[1]) == ([[-90e3, 10e3, 130e3, -7e3]], True)


@pytest.mark.parametrize("header", ["time (%)", "share"])
def test_shares_of_time_are_weighted_by_speed(tmp_path, header):
    """10 % at 6 rpm and 40 % at 0.5 rpm turn 0.6 and 0.2 times a minute; the rest stands still.

    P³ = 0.75 × 200³ + 0.25 × 100³ = 6.25e6 kN³, so L = 500³/6.25e6 = 20 million revolutions.
    """
    path = write(
        tmp_path / "t.csv",
        f"axial,radial,moment,{header},speed\n200,0,0,10,6\n100,0,0,40,0.5\n900,0,0,50,0\n",
    )
    result = excasim.ring_check(
        loads=path, pitch_diameter=1000, static_rating=5000, dynamic_rating=500
    ).to_dict()
    assert (result["mean_speed_rpm"], result["life_hours"]) == pytest.approx((0.8, 20e6 / 0.8 / 60))


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("旋回 荷重", "cp932"),
        ("回转 载荷", "gbk"),
        ("선회 하중", "euc_kr"),
        ("迴轉 負載", "big5"),
        ("поворот", "cp1251"),
    ],
)
def test_code_pages(tmp_path, name, page):
    (tmp_path / "t.csv").write_bytes(f"name,axial,radial,moment\n{name},1,2,3\n".encode(page))
    assert read_load_cases(tmp_path / "t.csv")[0]["name"] == name


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("5.9 mt", units.MASS, 5900),
        ("2 short_ton", units.MASS, 4000 * 0.45359237),
        ("2 long tons", units.MASS, 4480 * 0.45359237),
        ("1000 lbs", units.FORCE, 4448.2216),
        ("350 kg/cm²", units.PRESSURE, 350 * 98066.5),
        ("100 kg·m", units.TORQUE, 980.665),
        ("21'3\"", units.LENGTH, 255 * 0.0254),
        ("6 ft 2.5 in", units.LENGTH, 74.5 * 0.0254),
        ("9'", units.LENGTH, 108 * 0.0254),
        ("1'200", units.LENGTH, 1.2),
        ("－２．５ m", units.LENGTH, -2.5),
        ("3 rad/min", units.SPEED, 0.05),
        ("180 °/min", units.SPEED, 3.14159265 / 60),
        ("1800 rev per hour", units.SPEED, 3.14159265),
        ("2 rad·s⁻¹", units.SPEED, 2),
        ("30 min⁻¹", units.SPEED, 3.14159265),
        ("100 in.-lbs.", units.TORQUE, 11.298483),
        ("100 ft. lbs.", units.TORQUE, 135.58179),
        ("Ø16", units.LENGTH, 0.016),
    ],
)
def test_the_trades_units(text, kind, expected):
    assert parse_quantity(text, kind, kind.unit) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("header", "words", "doubtful"),
    [
        ("Sense", ["normal", "normal", "in tension"], True),
        ("Fitted", ["seated", "underslung", "seated"], True),
        ("Remark", ["", "Uplift", "new"], True),
        ("Shock", ["yes", "perhaps", "no"], True),
        ("Remark", ["", "track tension checked", "new"], False),
        ("Motion", ["dig", "lifting", "down"], False),
    ],
)
def test_words_that_may_change_a_load(tmp_path, header, words, doubtful):
    rows = [[*row, word] for row, word in zip([HEADER, *ROWS], [header, *words], strict=True)]
    assert bool(read(write(tmp_path / "t.csv", as_text(rows)))[1]) == doubtful


@pytest.mark.parametrize(("resultant", "doubtful"), [(130, False), (140, True)])
def test_resultants_beside_their_components(tmp_path, resultant, doubtful):
    header = [f"Hub {name}" for name in ("Fx", "Fy", "Fz", "Mx", "My", "Mz", "Fxz", "Mxz")]
    path = write(tmp_path / "t.csv", as_text([header, [6, -90, 8, 50, -7, 120, 10, resultant]]))
    loads, doubts = read(path, "y")
    assert (loads, bool(doubts)) == ([[90e3, 10e3, 130e3, 7e3]], doubtful)
