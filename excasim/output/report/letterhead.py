"""Who a report is from and what it is for."""

import io
from dataclasses import dataclass
from pathlib import Path

from excasim.errors import InputError
from excasim.reading.text import MEGABYTE, read_bytes


@dataclass(frozen=True)
class Letterhead:
    """What stands above a report's first page."""

    company: str | None = None
    project: str | None = None
    author: str | None = None
    #: The logo, as PNG.
    logo: bytes | None = None


def letterhead_of(
    company: str | None = None,
    project: str | None = None,
    author: str | None = None,
    logo: Path | None = None,
) -> Letterhead:
    """Make a letterhead. The logo is read at once, so that a bad one is refused before any work is done."""
    company, project, author = (text and str(text) for text in (company, project, author))
    return Letterhead(company, project, author, _read_logo(logo) if logo else None)


def _read_logo(path: Path) -> bytes:
    from PIL import Image

    raw, png = read_bytes(path, 20 * MEGABYTE), io.BytesIO()
    try:
        with Image.open(io.BytesIO(raw), formats=("PNG", "JPEG")) as image:
            image.thumbnail((900, 900))
            image.convert("RGBA").save(png, "PNG")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise InputError(f"{path}: not a readable picture; save the logo as PNG or JPEG") from None
    return png.getvalue()
