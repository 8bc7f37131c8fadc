"""Prepare an .xlsx file for calamine, the library that reads it.

calamine gives an error cell, and a formula without a stored value, as if the cell were empty. It also fills
in the whole rectangle up to the farthest cell, so that one stray cell can cost gigabytes. Here such cells
are turned into text, or cut off, in a copy of the file.
"""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise
from posixpath import basename
from xml.etree import ElementTree

#: What stands in a cell whose formula has no stored value.
UNCALCULATED = "#UNCALCULATED!"
#: A sheet whose rectangle has more cells than this, nearly all of them empty, is cut at its first wide gap.
_LARGE_AREA = 1_000_000
_GAP_OF_ROWS, _GAP_OF_COLUMNS = 1000, 30

_TAG = rb"(?:\w+:)?"
_CELL = re.compile(rb"<(%s)c\b([^>]*)(?<!/)>(.*?)</\1c>" % _TAG, re.DOTALL)
_PLACE = re.compile(rb""" r=["']([A-Z]+)(\d+)["']""")
_FORMULA = re.compile(rb"<%sf[ />]" % _TAG)
_VALUE = re.compile(rb"<%sv(?: [^>/]*)?>([^<]+)<" % _TAG)


def prepared(raw: bytes) -> tuple[bytes, dict[str, list[str]]]:
    """The workbook, mended where it needs it; and by sheet name, what is doubtful about that sheet."""
    doubts: dict[str, list[str]] = defaultdict(list)
    mended = {}
    with zipfile.ZipFile(io.BytesIO(raw)) as book:
        if "xl/workbook.xml" not in book.namelist():  # .ods and .xlsb are ZIP files too
            return raw, doubts
        never_calculated = b'fullCalcOnLoad="1"' in book.read("xl/workbook.xml")
        for member, name in _sheet_names(book).items():
            xml = book.read(member)
            if never_calculated and _formulas_are_all_zero(xml):
                doubts[name].append(
                    "all its formulas hold 0, as if never calculated; open it and save it again"
                )
            new = _with_faults_as_text(_without_far_cells(xml, doubts[name].append))
            if new != xml:
                mended[member] = new
        if not mended:
            return raw, doubts
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w") as archive:
            for member in dict.fromkeys(book.namelist()):
                archive.writestr(member, mended.get(member) or book.read(member))
    return copy.getvalue(), doubts


def _sheet_names(book: zipfile.ZipFile) -> dict[str, str]:
    """The name of each worksheet, by the member of the archive that holds it."""
    members = {basename(member): member for member in book.namelist() if "/worksheets/" in member}
    links = ElementTree.fromstring(book.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): members.get(basename(link.get("Target", ""))) for link in links}
    names = {}
    for sheet in ElementTree.fromstring(book.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if member := targets.get(link):
            names[member] = sheet.get("name", "")
    return names


def _formulas_are_all_zero(xml: bytes) -> bool:
    """Some programs that write workbooks cannot calculate, and store 0 for every formula."""
    cells = (cell[3] for cell in _CELL.finditer(xml)) if _FORMULA.search(xml) else ()
    return {tuple(_VALUE.findall(cell)) for cell in cells if _FORMULA.search(cell)} == {(b"0",)}


def _with_faults_as_text(xml: bytes) -> bytes:
    def mend(cell: re.Match[bytes]) -> bytes:
        tag, attributes, content = cell.groups()
        kind = re.search(rb""" t=["'](\w+)["']""", attributes)
        value = _VALUE.search(content)
        if kind and kind[1] == b"e":
            text = value[1] if value else b"#VALUE!"
        elif _FORMULA.search(content) and not value and not (kind and kind[1] in (b"str", b"inlineStr")):
            text = UNCALCULATED.encode()
        else:
            return cell[0]
        attributes = attributes.replace(kind[0], b"") if kind else attributes
        return b'<%sc%s t="str"><%sv>%s</%sv></%sc>' % (tag, attributes, tag, text, tag, tag)

    has_faults = _FORMULA.search(xml) or b't="e"' in xml or b"t='e'" in xml
    return _CELL.sub(mend, xml) if has_faults else xml


def _without_far_cells(xml: bytes, doubt: Callable[[str], None]) -> bytes:
    rows = sorted(set(map(int, re.findall(rb"""row r=["'](\d+)""", xml))))
    columns = sorted(map(_column_number, set(re.findall(rb"""c r=["']([A-Z]+)""", xml))))
    if not rows or not columns or rows[-1] * columns[-1] < max(_LARGE_AREA, 10 * xml.count(b"c r=")):
        return xml
    last_row, last_column = _before_gap(rows, _GAP_OF_ROWS), _before_gap(columns, _GAP_OF_COLUMNS)
    cut = []

    def keep_near(cell: re.Match[bytes]) -> bytes:
        place = _PLACE.search(cell[2])
        if place is None or (int(place[2]) <= last_row and _column_number(place[1]) <= last_column):
            return cell[0]
        cut.append(b"".join(place.groups()).decode())
        return b""

    xml = _CELL.sub(keep_near, xml)
    if cut:
        doubt(
            f"cells far from the rest are not read, the first at {cut[0]}; delete them, or move them closer"
        )
    return re.sub(rb"<%sdimension [^>]*/>" % _TAG, b"", xml)


def _column_number(letters: bytes) -> int:
    """A is 1, and AA is 27."""
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))


def _before_gap(numbers: list[int], gap: int) -> int:
    return next((number for number, following in pairwise(numbers) if following - number > gap), numbers[-1])
