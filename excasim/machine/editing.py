"""A machine with some values changed, and a machine as a file. ``Machine.replace`` and ``save`` call these."""

import hashlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from excasim.errors import InputError
from excasim.files import write_text
from excasim.machine.assembly import geometry_faults
from excasim.machine.estimates import is_estimate
from excasim.machine.revision import as_written, overruling, revised
from excasim.machine.schema import AnyDesign, Design
from excasim.machine.values import put
from excasim.machine.variants import bare_units, configurations_of
from excasim.machine.writing import machine_yaml
from excasim.reading.documents import build, leaves, validate
from excasim.reading.yaml_tree import KeyPath, dotted, fold_key


def replaced(machine: AnyDesign, changes: Mapping[str, Any]) -> AnyDesign:
    """A validated copy that assembles. The changed values are no longer marked as estimates."""

    def fault(path: KeyPath, message: str) -> str:
        return f"{machine.name}, {dotted(path)}: {message}"

    written = as_written(machine)
    data, keys = written.model_dump(exclude_none=True), []
    for typed, value in changes.items():
        keys.append(".".join(map(fold_key, typed.split("."))))
        try:
            put(data, keys[-1], value.tolist() if isinstance(value, np.ndarray | np.generic) else value)
        except (ValueError, IndexError):
            raise InputError(
                fault((typed,), "no such place in a point or list; end the key in .x or .y")
            ) from None
    changed = build(type(machine), data, fault)
    estimates = {
        old for old in written.origin.estimates if not any(f"{old}.".startswith(f"{key}.") for key in keys)
    }
    origin = replace(written.origin, estimates=frozenset(estimates), described=None)
    changed = revised(changed.with_origin(origin), fault)
    faults = [fault((key,), cause) for key in keys if (cause := _set_by_revision(machine, changed, key))]
    if faults := faults or [fault(path, message) for path, message in geometry_faults(changed)]:
        raise InputError(*faults)
    return changed


def _set_by_revision(old: Design, new: Design, key: str) -> str | None:
    """Why a key cannot be replaced: the revision would overrule the new value, or change it a second time."""
    if other := overruling(new, key):
        return f"is set by {other}; change that instead"
    followed = new.origin.followed if old.origin.changes else ()
    if any(f"{key}.".startswith(f"{known}.") or known.startswith(f"{key}.") for known in followed):
        return "follows from the machine's revision; replace it first, and revise the machine afterwards"
    return None


def beyond_base(machine: Design) -> tuple[dict[str, Any], frozenset[str]]:
    """The ``variants`` and ``data_sheet`` that a machine carries, and the keys in them that are estimates.

    Each value of a variant gets its unit, so that it means the same in a file with other ``units``.
    """
    document = machine.origin.document
    if document is None:
        return {}, frozenset()
    entries, variants = document.data.get("variants") or [], []
    # After the base come the configurations of one variant each, in the file's order.
    for entry, merged in zip(entries, islice(configurations_of(document), 1, None), strict=False):
        whole = validate(Design, merged.document, bare_units(document)).model_dump(mode="json")
        variants.append(_values_at(entry, whole | {"name": entry["name"], "group": entry.get("group")}))
    paths = (path for path, _ in leaves(entries, ("variants",)) if len(path) > 2)
    more = {"variants": variants, "data_sheet": document.data.get("data_sheet")}
    return (
        {key: value for key, value in more.items() if value},
        frozenset(dotted(path) for path in paths if is_estimate(document, path)),
    )


def _values_at(keys: Any, whole: Any) -> Any:
    """The part of the tree ``whole`` that has the keys of the tree ``keys``. A null stays a null."""
    if isinstance(keys, dict):
        return {key: _values_at(inner, whole[key]) for key, inner in keys.items()}
    return None if keys is None else whole


def file_text(machine: Design, heading: Sequence[str] = ()) -> str:
    """The text of a file for this machine as it now is, with the variants and the data sheet that it carries."""
    machine = as_written(machine)
    more, estimates = beyond_base(machine)
    return machine_yaml(machine, machine.origin.estimates | estimates, heading, more)


def _stamped(text: str) -> str:
    """The text under a line that has its checksum, by which an unedited file is known again."""
    return f"# Saved by excasim's Machine.save. Checksum: {hashlib.sha256(text.encode()).hexdigest()[:16]}\n{text}"


def save(machine: Design, path: Path, overwrite: bool) -> Path:
    """Write the machine's file. Only ``overwrite`` replaces a file that ``save`` did not write, or that was edited."""
    with suppress(OSError, ValueError):
        old = path.read_text(encoding="utf-8") if path.is_file() else ""
        overwrite = overwrite or old == _stamped(old.partition("\n")[2])
    return write_text(path, _stamped(file_text(machine)), overwrite)
