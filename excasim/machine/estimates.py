"""Which values a machine file's comments mark as estimates."""

import re
from collections.abc import Set

from excasim.reading.yaml_tree import Document, KeyPath

_BOUNDING = {
    "cylinder bores": {f"cylinders.{drive}.bore" for drive in ("boom", "arm", "bucket")},
    "pressure": {"hydraulics.pressure"},
    "tracks": {"undercarriage.track_length", "undercarriage.track_gauge"},
}


def guessed_bounds(estimates: Set[str]) -> list[str]:
    """The estimated parts that limit the digging force, on a machine whose link lengths are known."""
    if "boom.length" in estimates:
        return []
    return [part for part, keys in _BOUNDING.items() if keys <= estimates]


def is_estimate(document: Document, path: KeyPath) -> bool:
    """A comment with "estimate" or "fitted" marks the values on its line and all nested below them.

    ``mass: estimate`` (or ``masses:``) narrows it to that key. Semicolons separate such remarks.
    """
    lines = {document.lines.get(path[:depth], 0) for depth in range(1, len(path) + 1)}
    for remark in (remark for line in lines for remark in document.comments.get(line, "").split(";")):
        subject, colon, _ = remark.partition(":")
        if re.search(r"(?i)(?<!not )(?<!not an )(?<!no )\b(estimate|fitted)", remark):
            words = re.findall(r"\w+", subject.casefold()) if colon else []
            keys = {known[-1] for known in document.lines if known}
            named = keys & {word.removesuffix(plural) for word in words for plural in ("", "s", "es")}
            if not named or any(key in path for key in named):
                return True
    return False
