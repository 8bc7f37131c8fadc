"""Finding a machine file, and turning one configuration's tree into a Machine."""

from dataclasses import dataclass
from pathlib import Path

from excasim.errors import InputError, nearest
from excasim.machine.estimates import is_estimate
from excasim.machine.schema import Machine, Units
from excasim.machine.variants import Merged
from excasim.reading.documents import TRADE_UNITS, leaves, validate
from excasim.reading.yaml_tree import Document, KeyPath, dotted, read_yaml

_HERE = Path(__file__).parent
# A wheel carries the machines inside the package; a checkout keeps them at its top level.
BUNDLED = _HERE / "machines" if (_HERE / "machines").is_dir() else _HERE.parent.parent / "machines"


@dataclass(frozen=True)
class Configuration:
    """The base of a machine file, or the base with variants."""

    name: str
    machine: Machine
    document: Document
    #: The dotted keys that the file marks as estimates.
    estimates: frozenset[str]


def bundled_names() -> list[str]:
    return sorted(path.stem for path in BUNDLED.glob("*.yaml"))


def read_bundled(name: str) -> Document:
    return read_yaml(BUNDLED / f"{name}.yaml", name)


def read_machine_document(source: str | Path) -> Document:
    """The file at this path or else the bundled machine of this name."""
    name = str(source)
    try:
        exists = Path(source).is_file() or (Path(source).exists() and name not in bundled_names())
    except OSError:
        exists = True  # reading it reports why
    if exists:
        return read_yaml(Path(source))
    if name in bundled_names():
        return read_bundled(name)
    others = ", ".join(nearest(name, bundled_names(), count=10))
    raise InputError(f"{name}: no such file or bundled machine; check the path, or choose one of {others}")


def configuration_of(merged: Merged, original: Document) -> Configuration:
    """Validate one configuration. The mechanics has yet to see whether it assembles."""
    machine = validate(Machine, merged.document, _bare_units(merged.document))
    paths: list[KeyPath] = [path for path, _ in leaves(merged.document.data)]
    marked = {dotted(path) for path in paths if is_estimate(original, merged.origins.get(path, path))}
    return Configuration(merged.name, machine, merged.document, frozenset(marked))


def _bare_units(document: Document) -> dict[str, str]:
    try:
        return Units.model_validate(document.data.get("units") or {}).model_dump(exclude_none=True)
    except ValueError:
        return TRADE_UNITS  # the fault in 'units' is reported once, not again for every number
