"""The notes in which an exported model keeps the values of the machine file that its format cannot hold."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from excasim.errors import InputError
from excasim.exchange.read_bodies import Bodies
from excasim.machine.model import Machine
from excasim.machine.values import put
from excasim.reading.documents import validate
from excasim.reading.yaml_tree import parse_yaml

_OPTIONAL = ("undercarriage", "bucket", "hydraulics", "ground", "slew", "tool", "working_zone")
_NEEDED = ("track_length", "track_gauge", "volume")


def read_notes(bodies: Bodies) -> dict[str, Any]:
    """By dotted key, each value as a machine file would have it."""
    texts = {each.get("key", ""): each.text for each in bodies.root.iterfind("excasim/value")}
    for each in bodies.root.iterfind("custom/text"):
        if (name := each.get("name", "")).startswith("excasim/"):
            texts[name.removeprefix("excasim/")] = each.get("data")
    notes = {
        key: parse_yaml(f"value: {text or ''}".encode(), f"{bodies.file}, note {key}").data["value"]
        for key, text in texts.items()
    }
    for key in ("estimates", "doubts"):
        if not isinstance(notes.get(key, []), list):
            raise bodies.fault(f"the note '{key}' is not a list; write it as [first, second, ...]")
    return notes


def with_notes(machine: Machine, notes: Mapping[str, Any], file: str) -> Machine:
    """The machine with the noted values. An optional value that is not noted was not in the exported machine."""
    data = machine.model_dump(mode="json", exclude_none=True)
    for section in _OPTIONAL if "attachment" in notes else ():
        for key, field in type(getattr(machine, section)).model_fields.items():
            if not field.is_required() and key not in _NEEDED:
                data[section].pop(key, None)
    if any(key.startswith("undercarriage.supports") for key in notes):
        data["undercarriage"] |= {"track_length": None, "track_gauge": None}
    if notes.get("tool.kind", "bucket") != "bucket":
        data["bucket"]["volume"] = None
    if any(key.startswith("cylinders.bucket.rod_end") for key in notes):
        data["linkage"] = None
        for cylinder in data["cylinders"].values():
            cylinder |= {"base": {}, "rod_end": {}}
        data["cylinders"]["boom"].pop("position")
    document = parse_yaml(b"format: 1", f"{file}, in its notes")
    for key, value in notes.items():
        try:
            put(data, key, value)
        except (ValueError, IndexError, TypeError):
            raise InputError(f"{file}: the note {key} is not a key of a machine file; remove it") from None
    return validate(Machine, replace(document, data=data), {})
