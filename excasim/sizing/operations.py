"""What a machine does in each of its configurations, from a work cycle or from logs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from excasim.collective import Operation
from excasim.errors import InputError
from excasim.loads.duty.cycle import Cycle, unit_slips
from excasim.loads.duty.history import History
from excasim.loads.duty.simulate import simulate
from excasim.loads.duty.truck_loading import truck_loading
from excasim.machine.files import Configuration
from excasim.notices import doubt, warn
from excasim.reading.documents import validate
from excasim.reading.yaml_tree import Document


@dataclass(frozen=True, eq=False)
class MachineOperation:
    """An operation of the load collective, with the configuration and the motion from which its loads come."""

    name: str
    configuration: Configuration
    history: History
    #: None for logs.
    cycle: Cycle | None = None
    time_share: float = 1.0

    @cached_property
    def operation(self) -> Operation:
        """All that the ring's checks need of it."""
        return self.history.operation(self.name, self.configuration.name, self.time_share)


def cycle_operations(
    configurations: Sequence[Configuration], document: Document | None
) -> list[MachineOperation]:
    """The cycle of a file, or else the default one, in each configuration."""
    return [_cycle_operation(item, document, len(configurations)) for item in configurations]


def _cycle_operation(item: Configuration, document: Document | None, count: int) -> MachineOperation:
    if document:
        try:
            cycle = validate(Cycle, document)
            history = simulate(item.machine, cycle, document.fault)
            for path, text in unit_slips(cycle, item.machine.mass):
                doubt(document.fault(path, text))
            return MachineOperation("work cycle", item, history, cycle)
        except InputError:
            joint = item.machine.boom_joint
            if not (joint and joint.settings == 1 and count > 1):
                raise
        warn(f"'{item.name}' cannot do the given work cycle, so it does the default one")
    history = simulate(item.machine, cycle := truck_loading(item.machine))
    note = "The work cycle is the default one, an estimate. The real cycle decides the life."
    return MachineOperation("work cycle", item, replace(history, notes=(note, *history.notes)), cycle)
