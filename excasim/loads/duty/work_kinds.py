"""The kinds of work that a profile can name, and which tool can do each. Every share here is our estimate."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from excasim import units
from excasim.machine.schema import Design
from excasim.reading.fields import Keyword, Model, Quantity, Share, fault_at

WorkKind = Literal["loading", "trenching", "levelling", "lifting", "hammering", "travel", "idle"]
GroundKind = Literal["soft", "medium", "hard"]

#: For each ground, the efforts with their shares of the digs. Effort is the share of the largest possible force.
EFFORTS: dict[GroundKind, dict[float, float]] = {
    "soft": {0.3: 0.35, 0.5: 0.4, 0.75: 0.2, 1.0: 0.05},
    "medium": {0.4: 0.2, 0.6: 0.3, 0.8: 0.3, 1.0: 0.2},
    "hard": {0.6: 0.2, 0.8: 0.3, 1.0: 0.5},
}
#: The kinds that count as hours, but have no cycles.
RESTING = ("travel", "idle")
#: The kinds whose effort follows the ground.
BY_GROUND = ("loading", "trenching", "hammering")


class WorkSpec(Model):
    """A kind of work, and how hard and how fast it is done."""

    work: Annotated[WorkKind, Keyword]
    ground: Annotated[GroundKind, Keyword] | None = None
    """The hardness of the ground, which sets the efforts of loading, trenching and hammering. By default medium."""
    effort: dict[Share, Share] | None = None
    """In place of ``ground``: each effort with its share of the cycles. In lifting, it is the share of the rated load."""
    cycle_time: Annotated[float, Field(ge=1), Quantity(units.TIME)] | None = None
    """The mean operating time of one cycle. By default it follows from the machine's mass and the slew angle."""

    @field_validator("effort", mode="before")
    @classmethod
    def _distinct_efforts(cls, table: Any, info: ValidationInfo) -> Any:
        if not isinstance(table, dict):
            raise ValueError("needs a table of efforts and their shares; write it as {0.6: 40 %, 1: 60 %}")
        if len({Quantity(units.RATIO).read(effort, info) for effort in table}) < len(table):
            raise ValueError("names one effort twice; add its shares together")
        return table

    @model_validator(mode="after")
    def _keys_fit(self) -> Self:
        for key in ("effort", "cycle_time"):
            if self.work in RESTING and getattr(self, key) is not None:
                raise fault_at(key, f"has no effect, since {self.work} has no cycles; remove it")
        if self.effort is None:
            return self
        if self.ground:
            raise fault_at("effort", "takes the place of ground; remove one of the two")
        if abs((total := sum(self.effort.values())) - 1) > 1e-6:
            raise fault_at("effort", f"its shares add up to {100 * total:g} %; make that 100 %")
        if 0 in self.effort:
            raise fault_at("effort", "an effort of 0 is not work; remove it, and count that time as idle")
        return self


def own_work(machine: Design) -> WorkKind:
    """The work that the machine's tool is made for."""
    if machine.tool.hangs:
        return "lifting"
    return "loading" if machine.tool.kind == "bucket" else "hammering"


def can_do(machine: Design, work: str) -> bool:
    """Whether the machine's tool can do this kind of work. Every machine can travel and idle."""
    own = own_work(machine)
    return work in (own, *RESTING) or (own == "loading" and work in ("trenching", "levelling"))
