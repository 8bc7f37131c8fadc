"""A sizing job: the machine, the rings and the method; and the loads that follow from them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from excasim.design.slewing import settings_for
from excasim.design.worst_cases import WorstCases, reduce_grid
from excasim.loads.duty.cycle import Cycle
from excasim.loads.duty.history import History
from excasim.loads.duty.simulate import simulate
from excasim.loads.duty.truck_loading import truck_loading
from excasim.loads.grid import Grid, Progress
from excasim.loads.peak import PeakSearch
from excasim.loads.pool import Pool
from excasim.machine.files import Configuration
from excasim.machine.schema import Machine
from excasim.mechanics.loading import Lateral, Loading
from excasim.reading.documents import validate
from excasim.reading.yaml_tree import Document
from excasim.ring.model import Ring
from excasim.ring.settings import Settings

Peak = Literal["search", "grid", "published"]


@dataclass(frozen=True)
class Job:
    """What to size, from which rings, and how."""

    configurations: Sequence[Configuration]
    rings: Sequence[Ring]
    settings: Settings = field(default_factory=Settings)
    #: The true peak; the grid's; or the grid's with the study's lateral force.
    peak: Peak = "search"
    grid: Grid = field(default_factory=Grid)
    #: A work-cycle file, for every configuration. By default each loads a truck.
    cycle: Document | None = None
    lateral: Lateral = "bounded"

    @property
    def ring_settings(self) -> Settings:
        return settings_for([item.machine for item in self.configurations], self.settings)

    def histories(self) -> list[History]:
        return [cycle_history(item.machine, self.cycle) for item in self.configurations]

    def grid_pools(self, progress: Progress | None = None) -> tuple[Sequence[Pool], Counter[str]]:
        """Each configuration's grid, reduced; and how many cases each limit governs in all."""
        pools, counts = zip(
            *(reduce_grid(item, self.grid, self.lateral, progress) for item in self.configurations),
            strict=True,
        )
        return pools, Counter({name: sum(count[name] for count in counts) for name in counts[0]})

    def worst_cases(self, slews: tuple[float, ...] | None = None, pools: Sequence[Pool] = ()) -> WorstCases:
        """At every slew angle (or the grid's), or only at ``slews``. ``pools`` are cases already known."""
        lateral, grid = self.lateral, replace(self.grid, slew=slews or self.grid.slew)
        if self.peak != "search":
            pools = pools or [reduce_grid(item, grid, lateral)[0] for item in self.configurations]
            return WorstCases(self.configurations, lateral, pools)
        convex = not any(ring.curves for ring in self.rings)
        searches = [PeakSearch(item.machine, Loading(lateral), slews, convex) for item in self.configurations]
        return WorstCases(self.configurations, lateral, pools, searches)


def cycle_of(machine: Machine, document: Document | None) -> Cycle:
    """The cycle of a file, or else the default one."""
    return validate(Cycle, document) if document else truck_loading(machine)


def cycle_history(machine: Machine, document: Document | None) -> History:
    if document:
        return simulate(machine, cycle_of(machine, document), document.fault)
    history = simulate(machine, cycle_of(machine, None))
    note = "The work cycle is the default one, an estimate. The real cycle decides the life."
    return replace(history, notes=(note, *history.notes))
