"""The answer of a job that judges, and how it is cut down to one screen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from excasim.formatting import counted
from excasim.output.blocks import Block, Grid, Text

#: With the line that names the files written, and an empty one before it, that makes 30.
MOST_LINES = 28
_FEWEST_ROWS = 4
#: The labels of the facts that a crowded summary leaves to the details, the least needed first.
_DISPENSABLE = ("Next lighter", "Sized for", "Governing case")

#: A label, and a sentence or two that belong to it.
Fact = tuple[str, str]


@dataclass(frozen=True)
class Summary:
    """What a reader needs in order to act on a result. The whole result and the report begin with it too."""

    verdict: Text
    #: The verdict's conditions, or else what would make it a pass; and the verdicts on other parts.
    lead: Sequence[Text] = ()
    #: Why the verdict is only provisional.
    doubts: Sequence[str] = ()
    warnings: Sequence[str] = ()
    #: What decides. The rows that matter most come first, since the last may be left out.
    table: Grid | None = None
    facts: Sequence[Fact] = ()
    #: The next step once the report is written, if that differs.
    step_with_report: str = ""

    def with_report(self) -> "Summary":
        """The summary for a reader who has the report."""
        step = self.step_with_report
        facts = [(label, step if step and label == "Next step" else text) for label, text in self.facts]
        return replace(self, facts=facts)

    @property
    def cautions(self) -> list[str]:
        """The doubts, and then the warnings, each once."""
        warnings = (text for text in dict.fromkeys(self.warnings) if text not in self.doubts)
        return [*(f"Doubt: {text}" for text in self.doubts), *(f"Warning: {text}" for text in warnings)]

    def head(self, most: int | None = None) -> list[Text]:
        """The verdict with all that qualifies it, or with at ``most`` so many of the cautions."""
        shown = self.cautions[:most]
        if hidden := len(self.cautions) - len(shown):
            shown.append(f"There is no room here for {counted(hidden, 'more warning')}. --details shows all.")
        return [self.verdict, *self.lead, *([Text("\n".join(shown), "caution")] if shown else [])]

    def body(self, most: int | None = None) -> list[Block]:
        """The table, or at ``most`` so many of its rows; and the facts."""
        blocks: list[Block] = []
        if self.table:
            blocks.append(replace(self.table, rows=self.table.rows[:most]))
            if hidden := len(self.table.rows) - len(self.table.rows[:most]):
                blocks.append(Text(f"--details shows {counted(hidden, 'more row')}.", "note"))
        return [*blocks, Grid(self.facts)]

    def blocks(self) -> list[Block]:
        """All of it, however long."""
        return [*self.head(), *self.body()]

    def on_one_screen(self) -> list[Block]:
        """As much as fits into MOST_LINES lines."""
        from excasim.output.terminal import as_text

        for blocks in self._ever_shorter():
            if as_text(blocks).count("\n") < MOST_LINES:
                break
        return blocks

    def _ever_shorter(self) -> Iterator[list[Block]]:
        """The table loses rows, and then the facts that lead to no action go, before any caution has to."""
        cautions = min(len(self.cautions), MOST_LINES)
        rows = min(len(self.table.rows), MOST_LINES) if self.table else 0
        for count in range(rows, _FEWEST_ROWS, -1):
            yield self._screen(cautions, count)
        shorter = self
        for label in ("", *_DISPENSABLE):
            shorter = replace(shorter, facts=[fact for fact in shorter.facts if fact[0] != label])
            yield shorter._screen(cautions, _FEWEST_ROWS)
        for count in range(cautions - 1, -1, -1):
            yield shorter._screen(count, _FEWEST_ROWS)

    def _screen(self, cautions: int, rows: int) -> list[Block]:
        *table, facts = self.body(rows)
        return [*self.head(cautions), Text(""), *table, *([Text("")] if table else []), facts]
