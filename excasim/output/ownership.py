"""Tell excasim's own earlier output from a user's file of the same name.

The signs are in the files themselves. So the output of an older release is recognised too, and so is a
folder that has been copied or moved.
"""

import csv
import json
import os
import re
from collections.abc import Sequence
from pathlib import Path

from excasim.errors import InputError

#: The resolution of every figure, in dots per inch. It is unusual enough to mark a figure as ours.
DOTS_PER_INCH = 130
#: Stands near the top of every page to explore.
PAGE_MARK = '<meta name="generator" content="excasim">'
#: A table or document is ours if at least this share of its columns or keys is among those that we write.
_ALIKE = 0.8
#: The first columns of the tables of pins and of link loads.
_OPTIONAL_TABLES = (("case", "pin", "peak_of", "level"), ("case", "name", "level", "configuration"))


def require_ours(existing: Path, new_names: Sequence[str] = ()) -> None:
    """Refuse to replace a file that the user did not name, unless an earlier run wrote it.

    ``new_names`` are the columns or keys of the table or document that is to take its place.
    """
    if os.path.lexists(existing) and not is_ours(existing, new_names):
        raise InputError(
            f"{existing}: exists already, and no earlier run of this command wrote it; "
            "move it away, or name another place for the output"
        )


def is_ours(existing: Path, new_names: Sequence[str] = ()) -> bool:
    """Whether the file bears the marks of excasim's own figures, reports, tables or results."""
    try:
        if existing.is_symlink() or not existing.is_file():
            return False
        if existing.suffix == ".png":
            return _is_our_figure(existing)
        if existing.suffix == ".html":
            with existing.open("rb") as file:
                return PAGE_MARK.encode() in file.read(500)
        if existing.suffix == ".pdf":
            content = existing.read_bytes()
            return b"Typst" in content and bool(re.search(rb"Slewing ring (for|calculation)", content))
        old_names = names_in(existing)
    except (OSError, ValueError, csv.Error):
        return False
    if not new_names:  # a table that only some runs write
        return tuple(old_names[:4]) in _OPTIONAL_TABLES
    shared = set(old_names) & set(new_names)
    return len(shared) >= max(3, _ALIKE * len(old_names)) and old_names[0] == new_names[0]


def _is_our_figure(path: Path) -> bool:
    from PIL import Image

    with Image.open(path, formats=("PNG",)) as image:
        resolution = round(image.info.get("dpi", (0,))[0])
        return str(image.info.get("Software")).startswith("Matplotlib") and resolution == DOTS_PER_INCH


def names_in(path: Path) -> list[str]:
    """A table's columns or a document's keys. A study's varied keys, which have a dot, change from run to run."""
    if path.suffix not in (".csv", ".json", ".yaml"):
        return []
    with path.open(encoding="utf-8", newline="") as file:
        if path.suffix == ".json":
            document = json.load(file)
            return list(document) if isinstance(document, dict) else []
        if path.suffix == ".yaml":
            return re.findall(r"^(\w+):", file.read(), re.MULTILINE)
        return [name for name in next(csv.reader(file), []) if "." not in name]
