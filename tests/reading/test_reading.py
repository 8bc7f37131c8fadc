"""Files as people really type and save them."""

import codecs

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import excasim
from excasim import units
from excasim.machine.files import BUNDLED
from excasim.machine.values import quantities
from excasim.reading.headers import Column
from excasim.reading.numbers import parse_quantity
from excasim.reading.tables import read_table
from excasim.reading.yaml_tree import parse_yaml
from tests.support import assert_refused, write

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")

CLEAN = (BUNDLED / "backhoe-12t.yaml").read_text(encoding="utf-8")
COLUMNS = [Column("name"), Column("axial", units.FORCE, required=True), Column("moment", units.TORQUE)]


def numbers_of(path):
    return {key: value for key, (value, _) in quantities(excasim.load_machine(path)).items()}


def edited(old, new):
    assert old in CLEAN
    return CLEAN.replace(old, new, 1)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("pressure: 34.3", "pressure: 343 bar"),
        ("pressure: 34.3", "pressure: 34.3e6 Pa"),
        ("pressure: 34.3", "pressure: 343e-1"),
        ("pressure: 34.3", 'pressure: "34,3"'),
        ("pressure: 34.3", "pressure: 4974.7944 psi"),
        ("mass: 120,", "mass: 0120,"),
        ("mass: 3816", "mass: 3 816"),
        ("mass: 3816", "mass: 3,816.0"),
        ("mass: 3816", "mass: 3.816 t"),
        ("mass: 3816", "mass:\t8412.8399 lb"),
        ("track_length: 2871", "Track Length : 113.031496 inches"),
        ("0.45 m^3", "0.45 m³"),
        ("0.45 m^3", "450 L"),
        ("0.45 m^3", "0.58857778 cu. yd."),
        ("34 kN*m", "34000 N•m"),
        ("34 kN*m", "3.4 × 10⁴ N·m"),
        ("34 kN*m", "3.4670352 T.m"),
        ("13.7 rpm", "13.7 U/min"),
        ("34 kN*m", "34 kNm"),
        ("34 kN*m", "34000 N·m"),
        ("34 kN*m", "0.034 MNm"),
        ("34 kN*m", "25077.113 lbf-ft"),
        ("13.7 rpm", "13.7 1/min"),
        ("attachment: backhoe", "ATTACHMENT: Backhoe"),
        ("[-1205, 500]", "[−1.205 m, 50 cm]"),
        ("format: 1", "---\nformat: 1.0"),
    ],
)
def test_other_spellings_give_the_clean_machine(tmp_path, old, new):
    assert numbers_of(write(tmp_path / "m.yaml", edited(old, new))) == pytest.approx(
        numbers_of("backhoe-12t"), rel=1e-7
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("encoding", "name", "line_end"),
    [
        ("utf-8-sig", "Ковш", "\r\n"),
        ("utf-16", "Ковш", "\r"),
        ("utf-16-be", "Ковш", "\n"),
        ("utf-32", "Ковш", "\n"),
        ("cp1252", "Löffel 0,45 m³", "\r\n"),
        ("cp1251", "Экскаватор гусеничный", "\r\n"),
    ],
)
def test_encodings_and_line_ends(tmp_path, encoding, name, line_end):
    (tmp_path / "m.yaml").write_bytes(
        edited("name: 12 t backhoe", f"name: {name}").replace("\n", line_end).encode(encoding)
    )
    assert excasim.load_machine(tmp_path / "m.yaml").name == name
    assert numbers_of(tmp_path / "m.yaml") == numbers_of("backhoe-12t")


@pytest.mark.parametrize("name", ["no", "010", "1:30", "1e3"])
def test_a_name_is_never_retyped(tmp_path, name):
    assert (
        excasim.load_machine(write(tmp_path / "m.yaml", edited("name: 12 t backhoe", f"name: {name}"))).name
        == name
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[140, 524]", "[1,5, 2,5]", ["line 20, platform.boom_foot", "commas split"]),
        ("mass: 3816", "mass: 3,816", ["line 12, undercarriage.mass", "ambiguous"]),
        ("length: 4565", "length: 4,565", ["line 21, boom.length", "ambiguous"]),
        ("pressure: 34.3", "pressure: 34,3", ["hydraulics.pressure", "ambiguous"]),
        ("track_gauge", "track_gage", ["line 15", "did you mean 'track_gauge'"]),
        ("  mass: 3816", "  mass: 3816\n  Mass: 1", ["line 13", "repeated key, first on line 12"]),
        ("mass: 3816", "mass: 3816 mm", ["wrong kind"]),
        ("mass: 3816", "mass: 3.8 tons", ["short or long"]),
        ("13.7 rpm", "0.2 Hz", ["wrong kind"]),
        ("mass: 3816", "mass: .nan", ["not a finite number"]),
        ("mass: 3816", "mass: 1e999", ["not a usable number"]),
        ("mass: 3816", "mass: 1:30", ["undercarriage.mass"]),
        ("mass: 3816", "mass: -5", ["more than 0"]),
        ("mass: 3816", "mass: 9**9**9**9", ["not a known unit"]),
        ("0.45 m^3", "0.45", ["bucket.volume", "has no unit"]),
        ("count: 2", "count: 2.5", ["whole number"]),
        ("format: 1", "format: 2", ["newer", "upgrade"]),
        ("mass: 3816", "mass: !!python/name:os.getcwd", ["tag", "not allowed"]),
        ("  mass: 3816", "\tmass: 3816", ["line 12", "indent with spaces"]),
        ("rod: 70", "rod: 170", ["cylinders.boom.rod", "thinner"]),
        ("{boom: [1708, 996]}", "{arm: [1708, 996]}", ["does not turn the boom"]),
    ],
)
def test_faults_name_place_and_cause(run, old, new, words):
    assert_refused(run("lift", write("m.yaml", edited(old, new))), "m.yaml", *words)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a: " + "[" * 5000 + "]" * 5000, "nested deeper"),
        (
            "a0: &a0 [1, 1]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}, *a{i}]\n" for i in range(40)),
            "aliases expanded",
        ),
        ("a: &a [*a]", "no finished anchor"),
        ("#" * 2**21, "limit of 1 MB"),
        ("", "empty"),
        ("just words", "no keys"),
    ],
    ids=range(6),
)
def test_limits(run, text, words):
    assert_refused(run("lift", write("m.yaml", text)), words)


def test_json_may_be_indented_with_tabs():
    assert parse_yaml(b'{\n\t"a": {\n\t\t"b": 1\n\t}\n}', "file").data == {"a": {"b": "1"}}


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("4,975 psi", units.PRESSURE, 4975 * 6894.757),
        ("12,500 lb", units.MASS, 12500 * 0.45359237),
        ("12,5 lb", units.MASS, 12.5 * 0.45359237),
        ("48 1/2 in", units.LENGTH, 1.2319),
        ("7/8 in", units.LENGTH, 0.022225),
        ('-1-1/4"', units.LENGTH, -0.03175),
        ("1½ in", units.LENGTH, 0.0381),
        ("5,213E+00", units.FORCE, 5213),
    ],
)
def test_numbers_as_catalogues_print_them(text, kind, expected):
    assert parse_quantity(text, kind, kind.unit) == pytest.approx(expected)


@pytest.mark.parametrize("text", ["5 10 kN", "7/8 kN", "1,250 kN"])
def test_what_only_looks_like_those_is_refused(text):
    with pytest.raises(ValueError, match=r"not a|ambiguous"):
        parse_quantity(text, units.FORCE, "kN")


def test_merge_keys():
    assert parse_yaml(b"a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}", "file").data["b"] == {"x": "1", "y": "3"}


def test_common_units_agree_with_pint():
    registry = units._registry()
    names = {
        "n": "N",
        "kn": "kN",
        "nm": "N*m",
        "knm": "kN*m",
        "pa": "Pa",
        "kpa": "kPa",
        "mpa": "MPa",
        "gpa": "GPa",
        "hz": "Hz",
        "khz": "kHz",
        "tm": "tf*m",
        '"': "in",
    }
    for kind, spellings in units.COMMON_UNITS.items():
        for spelling, scale in (
            spellings.items() if kind not in (units.ANGLE, units.SPEED, units.RATIO) else ()
        ):
            text = (
                names.get(spelling, spelling)
                .replace("n/mm", "N/mm")
                .replace("kgm", "kg*m")
                .replace("2", "^2")
                .replace("3", "^3")
            )
            assert registry.Quantity(1, text).to_base_units().magnitude == pytest.approx(scale)


@pytest.mark.slow
@given(
    st.decimals(-(10**9), 10**9, places=2),
    st.sampled_from([(",", "."), (".", ","), (" ", ","), ("'", "."), ("\u202f", ",")]),
)
def test_grouped_numbers(number, marks):
    text = f"{number:,}".translate(str.maketrans(",.", "".join(marks)))
    assert parse_quantity(text, units.RATIO, "") == float(number)


@pytest.mark.parametrize(
    "text",
    [
        "name,axial_kN,moment_kNm\nhigh,1200.5,2.5\nlow,-3,\n",
        "\ufeffLoads, by Anna\r\n\r\n Name ;AXIAL (kN); Moment [kN·m]\r\nhigh;1.200,5;2,5\r\n;;\r\nlow;-3;\r\n",
        'sep=,\nname,"Axial, N",moment Nm,remark\nhigh,"1,200,500",2500,x\n\nlow,-3e3,-,y\n',
        "name\taxial\tmoment\n\tMN\tkNm\nhigh\t1.2005\t2.5\nlow\t-0.003\n",
        "name,axial_kN,moment_kNm\n,kN,-\nhigh,1200.5,2.5\nlow,-3,\n",
        "name,Axial (10⁴ N),Moment [x1000 Nm]\nhigh,120.05,2.5\nlow,-0.3,\n\0\0\0",
        ",name,axial,moment,\n,high,1 200.5 kN,2500 Nm,\n,low,−3,n/a,\n",
    ],
)
def test_tables_as_they_come(tmp_path, text):
    (tmp_path / "t.csv").write_bytes(text.encode())
    high, low = read_table(tmp_path / "t.csv", COLUMNS).records()
    assert high == {"name": "high", "axial": pytest.approx(1200.5e3), "moment": pytest.approx(2500)}
    assert low == {"name": "low", "axial": pytest.approx(-3000)}


def test_workbook_and_unicode_text(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["notes only"])
    sheet = book.create_sheet("loads")
    for row in (["Title"], [], ["Name", "Axial, kN", "Moment, kNm"], [7, 1.2, "2,5"]):
        sheet.append(row)
    book.save(tmp_path / "t.xlsx")
    (tmp_path / "t.txt").write_bytes(
        codecs.BOM_UTF16_LE + "name\taxial\tmoment\r\n7\t1,2\t2,5\r\n".encode("utf-16-le")
    )
    for name in ("t.xlsx", "t.txt"):
        assert list(read_table(tmp_path / name, COLUMNS).records()) == [
            {"name": "7", "axial": 1200, "moment": 2500}
        ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('axial\n"1,200"\n', "row 2, column 'axial': '1,200' is ambiguous"),
        ("axial;moment\n1.200;5\n", "ambiguous"),
        ("axial;moment\n1,5;2.5\n", "decimal mark"),
        ("axial,moment\n1,5,2,5\n", "row 2: 4 cells under 2 headers"),
        ("axial,momnet_kNm\n1,2\n", "did you mean 'moment_kNm'"),
        ("axial,Axial (N)\n1,2\n", "a second 'axial'"),
        ("axial_mm\n1\n", "wrong kind"),
        ("axial\n1.5\nnan\n", "row 3"),
        ("axial,moment\n,2\n", "empty"),
        ("moment\n1\n", "lacks axial_kN"),
        ("axial\n", "no rows"),
        ("name,axial\na,1\nTotal,1\n", "row 3, column 'name': a row of totals"),
        ("axial_kN\nN\n5\n", "another unit"),
        ("1,2\n", "no header"),
        ("PK\x03\x04broken", "not a readable workbook"),
    ],
)
def test_table_faults(tmp_path, text, words):
    with pytest.raises(excasim.InputError, match=words):
        read_table(write(tmp_path / "t.csv", text), COLUMNS)
