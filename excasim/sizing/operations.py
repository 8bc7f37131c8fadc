"""What a machine does in each of its configurations, from a work cycle or from logs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from excasim.collective import Operation
from excasim.errors import InputError
from excasim.loads.duty.cycle import Cycle, cycle_defaults, cycle_slips
from excasim.loads.duty.history import History, joined_logs
from excasim.loads.duty.simulate import idle_digs, simulate
from excasim.loads.duty.truck_loading import truck_loading
from excasim.machine.files import Configuration
from excasim.machine.variants import BASE
from excasim.notices import doubt, note_default, warn
from excasim.reading.description import VALUES, description_of
from excasim.reading.documents import validate
from excasim.reading.yaml_tree import Document, KeyPath

#: The name of the one operation that a cycle or a log stands for.
WORK = "work"


@dataclass(frozen=True, eq=False)
class MachineOperation:
    """An operation of the load collective, with the configuration and the motion from which its loads come."""

    name: str
    configuration: Configuration
    history: History
    #: None for logs.
    cycle: Cycle | None = None
    time_share: float = 1.0
    #: Where its loads come from, in words.
    source: str = ""

    @cached_property
    def operation(self) -> Operation:
        """All that the ring's checks need of it."""
        return replace(
            self.history.operation(self.name, self.configuration.name, self.time_share), source=self.source
        )


def cycle_operations(
    configurations: Sequence[Configuration], document: Document | None
) -> list[MachineOperation]:
    """The work cycle in each configuration: that of a file where it applies, and else the default one."""
    doubt_negative_depths(configurations)
    given = (
        {each.configuration.name: each for each in file_operations(configurations, document)}
        if document
        else {}
    )
    return [
        given.get(item.name) or _default(item, truck_loading(item.machine), _named(item, configurations))
        for item in configurations
    ]


def file_operations(
    configurations: Sequence[Configuration], document: Document
) -> Iterator[MachineOperation]:
    """A file's work cycle, in each configuration to which it applies."""
    cycle = validate(Cycle, document)
    own = [
        item
        for item in configurations
        if cycle.tool in (None, item.machine.tool.kind) and has_variant(item, cycle.variant)
    ]
    if not own:
        remedy = (
            f"correct or remove it; the configurations are {', '.join(item.name for item in configurations)}"
        )
        raise InputError(
            document.fault(("variant" if cycle.variant else "tool",), f"suits no configuration; {remedy}")
        )
    for path, text in cycle_slips(cycle, configurations[0].machine.mass):
        doubt(document.fault(path, text))
    for key, value in cycle_defaults(cycle):
        note_default(key, value)
    for item in own:
        try:
            yield _given(item, cycle, document, _named(item, configurations))
        except InputError:
            if len(own) == 1 or item.name == item.without_setting:
                raise
            warn(f"'{item.name}' does not reach the given work cycle's places, so it does the default one")
            yield _default(item, truck_loading(item.machine), _named(item, configurations))


def doubt_negative_depths(configurations: Sequence[Configuration]) -> None:
    """Such a working zone lies above the ground, where the loads of digging are milder."""
    remedy = "give the depth as a positive number, or min_height for work above the ground"
    for item in configurations:
        if (item.machine.working_zone.max_depth or 0) < 0:
            text = f"is negative, so nothing digs at the ground; {remedy}"
            doubt(item.document.fault(("working_zone", "max_depth"), text))


def has_variant(item: Configuration, variant: str | None) -> bool:
    """Whether a configuration has this variant, or all of several that are joined by +. Each has the variant None."""
    wanted = variant.casefold().split(" + ") if variant else []
    return set(wanted) <= {*item.without_setting.casefold().split(" + "), *item.name.casefold().split(" + ")}


def _named(item: Configuration, configurations: Sequence[Configuration]) -> str:
    return "" if item.name == BASE and len(configurations) == 1 else f"as '{item.name}', "


def _given(item: Configuration, cycle: Cycle, document: Document, named: str) -> MachineOperation:
    """``named`` stands before each message, to say which configuration it is about."""
    machine, fills = item.machine, any(phase.fill for phase in cycle.phases)

    def place(path: KeyPath, text: str) -> str:
        return document.fault(path, named + text)

    history = simulate(machine, cycle, place)
    for index, text in idle_digs(machine, cycle, history):
        doubt(place(("phases", index, "dig"), text))
    if fills and machine.tool.cone is not None:
        warn(
            place(
                ("payload",), f"a {machine.tool.kind} carries nothing; `tool: bucket` keeps the cycle from it"
            )
        )
    elif fills and cycle.payload is None and not history.payload.any():
        doubt(place(("payload",), "is missing, so the fill carries nothing; give the load's mass"))
    full = (machine.bucket.volume or 0) * machine.ground.soil_density
    if cycle.payload and cycle.payload < 0.99 * full and _is_raised(item, "revision.bucket_volume"):
        text = f"does not follow the larger bucket, which holds {full:.0f} kg; remove it, or give the new payload"
        description_of(VALUES).doubt(place(("payload",), text), "revised work")
    return MachineOperation(WORK, item, history, cycle)


def _is_raised(item: Configuration, *keys: str) -> bool:
    """Whether the machine's revision has raised one of these quantities."""
    return any(change.key in keys and change.new > change.old for change in item.machine.origin.changes)


def _default(item: Configuration, cycle: Cycle, named: str = "") -> MachineOperation:
    history = simulate(item.machine, cycle)
    for _, text in idle_digs(item.machine, cycle, history):
        doubt(
            f"the default work cycle's dig does not suit: {named}{text.partition(';')[0]}; give a cycle with --cycle"
        )
    note = "The work cycle is the default one, an estimate. The real cycle decides the life."
    return MachineOperation(WORK, item, replace(history, notes=(note, *history.notes)), cycle)


def log_operations(item: Configuration, logs: Sequence[History]) -> list[MachineOperation]:
    """The logs as one work. One without pressures does not prove that the machine never digs.

    The default cycle's dig is then added. It takes no time, so it counts for strength and fatigue, but not for life.
    """
    work = joined_logs(logs)
    if _is_raised(item, "revision.bucket_volume", "revision.system_pressure"):
        text = "a log's payloads and pressures do not follow it; check that it was measured on the revised machine"
        description_of(VALUES).doubt(item.document.fault(("revision",), text), "revised work")
    if item.machine.tool.hangs or all(log.digging_known for log in logs):
        return [MachineOperation(WORK, item, work)]
    cycle = truck_loading(item.machine)
    dig = _default(item, cycle.model_copy(update={"name": "default dig", "phases": cycle.phases[:1]}))
    warning = (
        "The log has no pressures, so the default dig, an estimate, counts for strength and fatigue beside it. "
        "If the machine does not dig, write `confirm: [no digging]` in a channel file (--channels)."
    )
    return [
        MachineOperation(WORK, item, replace(work, warnings=(warning,))),
        replace(dig, name="digging", time_share=0),
    ]
