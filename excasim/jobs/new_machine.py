"""The jobs ``new_machine`` and ``check_machine``: making a machine, and seeing whether it is sound."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Unpack

from excasim.drafting.spoilers import spoiling_figures
from excasim.drafting.starting import draft_of, file_of, pins_of
from excasim.drafting.stored_sheet import requests_for, sheet_in
from excasim.errors import InputError
from excasim.exchange.read import draft_from_model
from excasim.files import write_text
from excasim.jobs.job import job
from excasim.jobs.result import Result, Writer
from excasim.machine.files import Configuration
from excasim.machine.loading import MachineSource, document_of, inspect_document, pick
from excasim.machine.model import Machine
from excasim.mechanics.datasheet import reaches_ground
from excasim.mechanics.plausibility import SHOVELS_NOT_VALIDATED, require_standing, slips_of, warnings_of
from excasim.notices import warn
from excasim.options.machine import NewOptions, VariantOptions
from excasim.options.option import in_si
from excasim.output import figures
from excasim.output.views.datasheet import CheckMachineRecord, DatasheetRecord, NewMachineRecord, TargetRecord
from excasim.output.views.inputs import revision_notes


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class NewMachineResult(Result):
    """A first machine, and how well it meets the figures of a data sheet."""

    record: NewMachineRecord
    #: The machine, which every other job takes.
    machine: Machine
    _text: str

    def save(self, path: str | Path) -> list[Path]:
        """Write the commented machine file. It must not exist yet."""
        return [write_text(Path(path), self._text, overwrite=False)]

    def _files(self) -> dict[str, Writer]:
        return {"pins.png": lambda path: figures.pages.write_pins(path, self.machine)}


@job
def new_machine(**options: Unpack[NewOptions]) -> NewMachineResult:
    """Make a machine to start from: by mass, from a data sheet, from pins, from a simulator's model, or as a copy.

    Each value that you did not give is marked as an estimate.

    >>> round(new_machine(mass="16 t").machine.mass)
    16000
    """
    given = in_si(options, NewOptions)
    if "sheet" in given and given.keys() & {"mass", "pins"}:
        raise InputError(
            "--sheet takes neither --mass nor --pins; give the mass in the sheet, as operating_mass"
        )
    if "model" in given and given.keys() & {"sheet", "pins"}:
        raise InputError("--model takes neither --sheet nor --pins; give one of them")
    if not given.keys() & {"mass", "sheet", "pins", "model", "like"}:
        raise InputError(
            "say where to start from; give one of --mass, --sheet and --pins, or --like or --model"
        )
    taken: dict[str, str] = {}
    measured = pins_of(given["pins"]) if "pins" in given else None
    if "model" in given:
        measured = partial(draft_from_model, given["model"], taken)
    draft, targets = draft_of(
        given.get("like"), given.get("mass"), given.get("sheet"), measured, given.get("name")
    )
    text, configuration = file_of(draft, "the new machine")
    for warning in (*_unlikely([configuration]), *_out_of_reach([configuration])):
        warn(warning)
    if configuration.machine.attachment == "shovel":
        warn(SHOVELS_NOT_VALIDATED)
    machine = configuration.machine
    spoiling = spoiling_figures(given["sheet"], given.get("like"), targets) if targets else []
    record = NewMachineRecord.of(
        **_described(configuration),
        taken=taken,
        targets=[TargetRecord.of_target(target) for target in targets],
        requests=[*spoiling, *requests_for(machine, sheet_in(machine.origin.document))],
    )
    return NewMachineResult(record=record, machine=machine, _text=text)


def _unlikely(configurations: Sequence[Configuration]) -> list[str]:
    return [*(text for _, text in slips_of(configurations)), *warnings_of(configurations)]


def _out_of_reach(configurations: list[Configuration]) -> list[str]:
    """A warning for the first configuration that cannot reach the ground. They must all assemble."""
    fault = (
        "the machine cannot reach the ground in front of it, so no ring will pass; check the pins and strokes"
    )
    return [
        each.document.fault(("cylinders",), fault)
        for each in configurations
        if not reaches_ground(each.machine)
    ][:1]


def _described(configuration: Configuration) -> dict[str, object]:
    machine, estimates = configuration.machine, sorted(configuration.estimates)
    return {"machine": machine.name, "datasheet": DatasheetRecord.of_machine(machine), "estimates": estimates}


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class CheckMachineResult(Result):
    """A sound machine's data-sheet figures. ``save("a.gif")`` animates its strokes."""

    record: CheckMachineRecord
    #: The configuration that the figures are of.
    machine: Machine

    def _files(self) -> dict[str, Writer]:
        return {"pins.png": lambda path: figures.pages.write_pins(path, self.machine)}

    def _other_formats(self) -> dict[str, Writer]:
        return {".gif": self._write_animation}

    def _write_animation(self, path: Path) -> None:
        from excasim.output.figures.machine import write_animation

        write_animation(path, self.machine)


@job
def check_machine(machine: MachineSource, **options: Unpack[VariantOptions]) -> CheckMachineResult:
    """Raise InputError with every fault of a machine, warn of what is unlikely, and give its data-sheet figures.

    ``machine`` is the name of a bundled machine, the path of a machine file, or a Machine.

    >>> round(check_machine("backhoe-12t").to_dict()["datasheet"]["bucket_force_kN"])  # Hitachi prints 86
    87
    """
    document = document_of(machine)
    configurations, faults = inspect_document(document)
    try:
        sheet_in(document)
    except InputError as error:
        faults += error.faults
    unlikely = _unlikely(configurations) + ([] if faults else _out_of_reach(configurations))
    for warning in unlikely:
        warn(warning)
    if faults:
        raise InputError(*faults)
    require_standing(configurations)
    chosen = pick(configurations, options.get("variant"))[0]
    names = [item.name for item in configurations]
    record = CheckMachineRecord.of(
        **_described(chosen), warnings=unlikely, configurations=names, revision=revision_notes(chosen.machine)
    )
    return CheckMachineResult(record=record, machine=chosen.machine)
