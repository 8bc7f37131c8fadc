"""The ring types side by side."""

from collections.abc import Iterator, Mapping, Sequence

from pydantic import Field

from excasim.formatting import Row, percent
from excasim.output.blocks import Block, Grid, Heading, Text
from excasim.output.record import JobRecord
from excasim.output.views.criteria import TONES, needs_text, not_checked_line, omitted_checks, outcomes_grid
from excasim.output.views.ring import AnalysisRecord, ring_rows
from excasim.output.views.selection import ESTIMATE_KEY, result_text
from excasim.output.views.summary import Fact, Summary
from excasim.ring.analysis import RingAnalysis
from excasim.ring.types import FACTORS, RingType
from excasim.verdict import DOUBTS

_TITLES = {
    True: " Ring types at one size.",
    False: " The lightest ring of each type that fits, or else the closest.",
    None: "",
}


def _starred(text: str, estimated: bool | None) -> str:
    return f"{text}*" if estimated and text[0].isdigit() else text


def _cells(ring: AnalysisRecord) -> Iterator[Fact]:
    """One ring's column of the table."""
    estimated = ring.criteria[ring.governing].estimated if ring.governing else False
    life = "no limit" if ring.has_endless_life else ring.text("life_hours", bare=True)
    yield "Ring", ring.named
    yield "Result", result_text(ring)
    yield from ((ring.title(key), ring.text(key, bare=True)) for key in ("mass_kg", "pitch_diameter_mm"))
    yield "Utilisation", _starred(percent(ring.use), estimated)
    yield "Feq, kN", ring.text("equivalent_kN", bare=True)
    yield ring.title("static_safety"), _starred(ring.lowest_safety(), ring.static_safety_estimated)
    yield ring.title("life_hours"), _starred(life, ring.life_estimated)
    yield ring.title("friction_torque_kNm"), ring.text("friction_torque_kNm", bare=True)


def _not_checked(rings: Mapping[str, AnalysisRecord]) -> dict[str, str]:
    """By name, the checks that lacked data or were omitted. A reason that is not true of all types names its own."""
    clauses: dict[str, dict[str, list[str]]] = {}
    for label, ring in rings.items():
        lacking = {name: o.reason or "" for name, o in ring.criteria.items() if o.decides and o.use is None}
        for name, reason in (lacking | omitted_checks(ring.criteria)).items():
            for clause in reason.split("; ") if name not in DOUBTS else ():
                clauses.setdefault(name, {}).setdefault(clause, []).append(label)
    return {
        name: "; ".join(
            clause if len(labels) == len(rings) else f"{', '.join(labels)}: {clause}"
            for clause, labels in own.items()
        )
        for name, own in clauses.items()
    }


class ComparisonRecord(JobRecord):
    """The result of ``ring_compare``: one ring of each type."""

    types: Mapping[RingType, AnalysisRecord] = Field(min_length=1)
    #: Whether the rings have a given size, or else are the lightest of a catalogue.
    at_one_size: bool | None = None

    @property
    def failed(self) -> bool:
        """Whether every type fails."""
        return all(ring.verdict == "fail" for ring in self.types.values())

    @property
    def _by_label(self) -> dict[str, AnalysisRecord]:
        return {FACTORS[kind].label: ring for kind, ring in self.types.items()}

    def summary(self) -> Summary:
        """The best verdict of any type, above a table with a column for each."""
        rings = self._by_label
        columns = [dict(_cells(ring)) for ring in rings.values()]
        order = ("pass", "provisional", "not checked", "fail")
        best = min((ring.verdict for ring in rings.values()), key=order.index)
        names = ", ".join(label for label, ring in rings.items() if ring.verdict == best)
        lead = [(label, f"Condition: {text}.") for label, ring in rings.items() for text in ring.conditions]
        lead += [(label, needs_text(ring.remedies)) for label, ring in rings.items() if ring.remedies]
        return Summary(
            Text(f"{best.upper()}: {names}.{_TITLES[self.at_one_size]}", TONES[best]),
            [Text(f"{label.capitalize()}. {text}", "caution") for label, text in lead]
            + not_checked_line(_not_checked(rings)),
            warnings=[f"{label.capitalize()}: {text}" for label, r in rings.items() for text in r.warnings],
            table=Grid([(name, *(column[name] for column in columns)) for name in columns[0]], ("", *rings)),
            facts=[("Key", ESTIMATE_KEY), ("Next step", "Run 'ring check' on the ring that you prefer.")],
        )

    def blocks(self) -> list[Block]:
        """Each type's criteria."""
        return [
            block
            for label, ring in self._by_label.items()
            for block in (Heading(label.capitalize()), outcomes_grid(ring.criteria, ring.governing))
        ]

    def table(self) -> list[Row]:
        """A row for each type."""
        return ring_rows(list(self.types.values()))


def comparison_record(analyses: Sequence[RingAnalysis], at_one_size: bool, brief: bool) -> ComparisonRecord:
    """The record of one analysis for each type."""
    types = {a.ring.type: AnalysisRecord.of_analysis(a, brief) for a in analyses}
    return ComparisonRecord(types=types, at_one_size=at_one_size)
