"""A machine file, read and proved to assemble in each of its configurations."""

import re
from dataclasses import replace
from pathlib import Path

from excasim.errors import InputError, nearest
from excasim.machine.assembly import assembly_faults, reaches_zone
from excasim.machine.files import Configuration, configuration_of, read_machine_document, skeleton_of
from excasim.machine.schema import Machine
from excasim.machine.variants import configurations_of
from excasim.reading.yaml_tree import Document


def inspect_document(document: Document) -> tuple[list[Configuration], list[str]]:
    """The configurations that pass the schema, and every fault found. None is repeated for a variant."""
    configurations: list[Configuration] = []
    faults = dict.fromkeys(document.faults, "")
    causes = set()
    for merged in configurations_of(replace(document, faults=())):
        try:
            configurations.append(configuration_of(merged, document))
            machine: Machine | None = configurations[-1].machine
            found = []
        except InputError as error:
            machine, found = skeleton_of(merged.document), list(error.faults)
        stuck = assembly_faults(machine) if machine else ()
        found += [merged.document.fault(("cylinders", name), message) for name, message in stuck]
        if machine and not found and not reaches_zone(machine):
            message = "the cutting edge never gets there; check its bounds and their units"
            found.append(merged.document.fault(("working_zone",), message))
        for fault in found:
            cause = re.sub(r"^, line \d+", "", fault.removeprefix(merged.document.name))
            if cause not in causes:
                causes.add(cause)
                faults[fault] = cause
    return configurations, list(faults)


def load_document(document: Document) -> list[Configuration]:
    """Every configuration, the base first; or an InputError with all the faults."""
    configurations, faults = inspect_document(document)
    if faults:
        raise InputError(*faults)
    return configurations


def pick(configurations: list[Configuration], variant: str | None) -> list[Configuration]:
    """Only the one named, if one is."""
    if variant is None:
        return configurations
    named = [item for item in configurations if item.name.casefold() == variant.strip().casefold()]
    if not named:
        names = ", ".join(f"'{name}'" for name in nearest(variant, (c.name for c in configurations), count=8))
        raise InputError(
            f"{configurations[0].document.name}: has no configuration '{variant}'; choose from {names}"
        )
    return named


def load_configurations(source: str | Path, variant: str | None = None) -> list[Configuration]:
    """Every configuration of a file or bundled machine, or only the one named."""
    return pick(load_document(read_machine_document(source)), variant)


def load_machine(path: str | Path, variant: str | None = None) -> Machine:
    """Read a machine file, or a bundled machine by name: its base, or the configuration named."""
    return load_configurations(path, variant)[0].machine
