"""The pieces of a result as people read it. The terminal and the PDF both draw these."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal


@dataclass(frozen=True)
class Heading:
    """The title of a section. With ``new_page`` it starts a new page of the PDF."""

    text: str
    new_page: bool = False


@dataclass(frozen=True)
class Text:
    """A paragraph. Good, caution and bad are for verdicts; a note is in small print."""

    text: str
    tone: Literal["plain", "note", "good", "caution", "bad"] = "plain"


@dataclass(frozen=True)
class Grid:
    """A table of text. Without a header, it is a list of labelled values."""

    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()


@dataclass(frozen=True)
class Picture:
    """A figure, shown only in the PDF."""

    path: Path
    caption: str


Block = Heading | Text | Grid | Picture
