"""Every format of workbook is read by the same rules."""

import struct
import tracemalloc
import zipfile

import pytest
import xlwt

from excasim import InputError
from excasim.reading.tables import open_sheets
from tests.reading.books import ERROR, FORMATS, Shown, save_book
from tests.reading.test_workbooks import HEADER, IN_SI, ROWS, read

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


@pytest.fixture(params=FORMATS)
def path(request, tmp_path):
    return tmp_path / f"t{request.param}"


def test_a_clean_table_and_one_with_merged_cells(path):
    assert read(save_book(path, [HEADER, *ROWS])) == (IN_SI, "")
    assert read(save_book(path, [HEADER, *ROWS], merged=(1, 3, 4, 4))) == (
        [[*row[:3], 20e3] for row in IN_SI],
        "",
    )


def test_an_error_is_not_taken_for_an_empty_cell(path):
    with pytest.raises(InputError, match="row 2, column 'slew torque': holds the spreadsheet error #DIV/0!"):
        read(save_book(path, [HEADER, ["dig", 1, 2, 3, ERROR, 1]]))


@pytest.mark.parametrize(
    ("header", "cell", "newtons", "doubt"),
    [
        ("axial", Shown(20, '0.0" t"', "20,0 t"), 196133, ""),
        ("axial", Shown(20500, '0.0,"kN"', "20.5kN"), 20500, ""),
        ("axial", Shown(2500, "#,##0.00", "2,500.00"), 2500e3, ""),
        ("axial (N)", Shown(20500, "0,\\ \\k\\N", "21 kN"), 20500, ""),
        ("axial (kN)", Shown(20, '0" t"', "20 t"), 196133, "its header names another"),
        ("axial", Shown(20, '0" tons"', "20 tons"), 20e3, "shows 'tons', which is not understood"),
        ("axial", Shown(20, "0 [$t-407]", "20 t"), 196133, ""),
        ("axial", Shown(20, "[$-407]0", "20"), 20e3, ""),
        ("axial", Shown(20, '[<1]"none";0" t"', "20 t"), 196133, ""),
        ("axial", Shown(20, '0" t";[Red]-0;"-"', "20 t"), 196133, ""),
        ("axial", Shown(20, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"??_);_(@_)', "20"), 20e3, ""),
        ("axial", Shown(20000, "0,", "20"), 20e6, "shows 'thousands'"),
    ],
)
def test_a_unit_in_a_number_format(path, header, cell, newtons, doubt):
    loads, doubts = read(save_book(path, [[header, "radial", "moment"], [cell, 0, 0]]))
    assert (loads, doubt in doubts, bool(doubts)) == ([[newtons, 0, 0, 0]], True, bool(doubt))


@pytest.mark.slow
def test_a_stray_cell_costs_little(path):
    save_book(path, [HEADER, *ROWS], far=(65535, 255) if path.suffix == ".xls" else (1048575, 16383))
    tracemalloc.start()
    loads, _ = read(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (loads, peak < 40e6) == (IN_SI, True)


def test_a_password_is_named_as_the_cause(tmp_path):
    (tmp_path / "t.xlsx").write_bytes(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"))
    with zipfile.ZipFile(tmp_path / "t.ods", "w") as book:
        book.writestr("content.xml", "unreadable")
        book.writestr("META-INF/manifest.xml", "<manifest:encryption-data/>")
    for name in ("t.xlsx", "t.ods"):
        with pytest.raises(InputError, match="protected by a password"):
            read(tmp_path / name)


@pytest.mark.parametrize("format", ['[>99]0" N";0', '[>9]0" t";0" kg"', '0;-0" t"'])
def test_a_unit_that_depends_on_the_value_is_a_doubt(tmp_path, format):
    rows = [["axial", "radial", "moment"], [Shown(20, format, ""), 0, 0]]
    assert "is not understood" in read(save_book(tmp_path / "t.xlsx", rows))[1]


def test_formulas_in_an_xls_file(tmp_path):
    def with_results(*results):
        rows = [HEADER[:5], *([*row[:4], xlwt.Formula("2*3")] for row in ROWS[:2])]
        path = save_book(tmp_path / "t.xls", rows)
        for result in results:
            path.write_bytes(path.read_bytes().replace(b"\3\0\0\0\0\0\xff\xff", struct.pack("<d", result), 1))
        return read(path)

    with pytest.raises(InputError, match="row 2, column 'slew torque': a formula without a stored value"):
        with_results()
    assert "never calculated" in with_results(0, 0)[1]
    # Where one formula has a value, another's empty text is a real result.
    assert with_results(20) == ([IN_SI[0], [*IN_SI[1][:3], 0]], "")


def test_the_limit_holds_for_the_unpacked_cells(path):
    rows = [["x" * 30_000], *([["", 1]] * 40)]
    open_sheets(save_book(path, rows), 2**20)
    with pytest.raises(InputError, match=r"its cells unpack to more than the limit of 1 MB; [^;]*$"):
        open_sheets(save_book(path, rows, merged=(0, 40, 0, 0)), 2**20)


@pytest.mark.parametrize(
    ("member", "size", "cause"),
    [
        ("xl/workbook.bin", 1, "xlsb"),
        ("a.txt", 1, "not a readable workbook"),
        ("a.xml", 6 * 2**20, "limit of 5 MB"),
    ],
)
def test_an_archive_that_cannot_be_read(tmp_path, member, size, cause):
    with zipfile.ZipFile(tmp_path / "t.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr(member, "x" * size)
    with pytest.raises(InputError, match=cause):
        open_sheets(tmp_path / "t.xlsx", 2**20)
