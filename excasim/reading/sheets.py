"""What every file format is read into: sheets of rows of cells."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

#: A row's number in the file, and its cells: text, or a workbook's numbers.
Row = tuple[int, list[Any]]
#: What stands in a cell whose formula has no stored value.
UNCALCULATED = "#UNCALCULATED!"


@dataclass(frozen=True)
class Sheet:
    """One way to read a file: a worksheet, or the text split at one delimiter."""

    #: Those that hold something.
    rows: Iterator[Row]
    delimiter: str | None = None
    #: A worksheet's name.
    name: str | None = None
    hidden: bool = False
    #: Whether its rows are the file's columns.
    turned: bool = False
    #: Text that stands beside the cells: comments and text boxes.
    remarks: Sequence[str] = ()
    #: What is doubtful about the sheet, should it be the one that is read; each under the words that confirm it.
    doubts: Mapping[str, str] = field(default_factory=dict)
    #: In a measurement file, each channel's unit by its name.
    units: Mapping[str, str] = field(default_factory=dict)


class Label(NamedTuple):
    """The text that a number format shows around a number, and the factor by which it shows the number."""

    before: str
    after: str
    factor: float = 1.0


class Labelled(float):
    """A workbook's number that is shown with text, such as its unit."""

    label: Label

    @classmethod
    def of(cls, value: float, label: Label) -> Self:
        """The stored value with its label."""
        number = cls(value)
        number.label = label
        return number

    def __str__(self) -> str:
        return f"{self.label.before}{self * self.label.factor:.15g} {self.label.after}".strip()


def label_of(number_format: str) -> Label | None:
    r"""What a spreadsheet's number format adds to a number. None if it adds nothing, or is for dates.

    >>> label_of('0.0" t"'), label_of(r"#,##0,\ \k\N;-0"), label_of("#,##0.00_);[Red](#,##0.00)")
    (Label(before='', after='t', factor=1.0), Label(before='', after='kN', factor=0.001), None)
    """
    around, factor, has_digits = ["", ""], 1.0, False
    for token in re.findall(
        r""""[^"]*"|\\.|[_*].|\[[^]]*\]|(?i:general|[0#?][0#?,./ ]*(?:e[+-]0+)?)|.""", number_format
    ):
        if token == ";":  # the sections for negative numbers and for zero follow
            break
        if token[0] in "0#?" or token.casefold() == "general":
            has_digits, digits = True, token.rstrip()
            factor /= 1000.0 ** (len(digits) - len(digits.rstrip(",")))
        elif token in "dmyhs@":
            return None
        elif token[0] not in "_*[":
            factor *= 100 if token == "%" else 1
            around[has_digits] += token.removeprefix("\\").strip('"')
    return plain_label(around[0], around[1], factor) if has_digits else None


def plain_label(before: str, after: str, factor: float) -> Label | None:
    """Without the spaces, signs and brackets that only lay a number out. None if nothing else is left."""
    label = Label(before.strip(" \xa0+-−("), after.strip(" \xa0-()[]"), factor)
    return None if label == ("", "", 1) else label


def spread_merged(
    rows: Mapping[int, list[Any]], merged: Iterable[tuple[int, int, int, int]]
) -> Iterator[Row]:
    """The rows that hold something of their own, where every cell of a merged range has the range's value.

    ``rows`` are numbered from 1. A range is its first and last row and column, each counted from 0.
    """
    filled = {number: cells for number, cells in rows.items() if any(str(cell).strip() for cell in cells)}
    for top, bottom, left, right in merged:
        if value := filled.get(top + 1, [])[left : left + 1]:
            numbers = range(top + 1, bottom + 2)
            for number in filled.keys() & numbers if len(numbers) > len(filled) else numbers:
                if cells := filled.get(number):
                    cells += [""] * (right + 1 - len(cells))
                    cells[left : right + 1] = value * (right + 1 - left)
    yield from filled.items()
