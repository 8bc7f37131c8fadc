"""The result of one criterion, and the verdict of several."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, Self

from excasim.notices import doubts_so_far

Verdict = Literal["pass", "fail", "provisional", "not checked"]


@dataclass(frozen=True)
class Missing:
    """Stands in place of a figure that cannot be worked out, and says which data is lacking."""

    reason: str


@dataclass(frozen=True)
class Outcome:
    """One criterion's result. ``use`` is its utilisation, which fails above 1 and is None where data was lacking."""

    name: str
    use: float | None
    #: What was lacking.
    reason: str = ""
    estimated: bool = False
    #: False for a method that is shown only as advice.
    decides: bool = True
    #: The index of the load case with the highest utilisation.
    case: int | None = None
    #: What has to be done for this result to hold, as an instruction: "order teeth hardened on flank and root".
    condition: str = ""
    #: Whether it judges raceway or bolts under each load case by itself.
    static: bool = False
    #: True for a check that would decide, had the input said what the ring does. A summary names it.
    omitted: bool = False

    @classmethod
    def of(cls, name: str, demand: float | None, capacity: float | None, lacking: str) -> Self:
        """The outcome with the utilisation demand ÷ capacity. If either is None, ``lacking`` says why."""
        if demand is None or capacity is None:
            return cls(name, None, lacking)
        return cls(name, demand / capacity)

    @classmethod
    def left_out(cls, name: str, reason: str) -> Self:
        """The outcome of an ``omitted`` check."""
        return cls(name, None, reason, decides=False, omitted=True)

    @property
    def status(self) -> Literal["pass", "fail", "not checked"]:
        """Pass up to a utilisation of 1, fail above it, and not checked where it is unknown."""
        if self.use is None:
            return "not checked"
        return "pass" if self.use <= 1 + 1e-12 else "fail"  # exactly on the limit passes, however it rounds


def verdict_of(outcomes: Iterable[Outcome]) -> Verdict:
    """The overall verdict. It is provisional where all that could be checked passes, but something could not be."""
    found = {outcome.status for outcome in outcomes if outcome.decides}
    if "fail" in found:
        return "fail"
    if "pass" not in found:
        return "not checked"
    return "provisional" if "not checked" in found else "pass"


def worst_of(outcomes: Iterable[Outcome]) -> Outcome:
    """The worst of one criterion's outcomes: a failure, or else missing data, or else the highest utilisation."""
    return max(outcomes, key=lambda o: (o.status == "fail", o.use is None, o.use or 0))


def input_doubts() -> list[Outcome]:
    """The running job's doubts about its inputs as an unchecked criterion, which makes a pass provisional."""
    doubts = doubts_so_far()
    return [Outcome("input", None, " | ".join(doubts))] if doubts else []


#: These criteria stand for a doubt about the input, which is given in a sentence of its own.
DOUBTS = ("input", "limit_loads")
