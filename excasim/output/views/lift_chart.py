"""A machine's rated loads."""

from collections.abc import Sequence

from excasim.formatting import Row, as_json
from excasim.loads.lift import Lift
from excasim.output.blocks import Block, Grid, Heading, Text
from excasim.output.record import Figures, JobRecord, Record

of = Figures[Lift]()


class LiftRecord(Record):
    """One place of a lift chart, with its rated loads and what limits them."""

    height_m: float = of(lambda e: e.height)
    radius_m: float = of(lambda e: e.radius)
    front_kg: float = of(lambda e: e.front)
    side_kg: float = of(lambda e: e.side)
    front_limit: str = of(lambda e: e.front_limit)
    side_limit: str = of(lambda e: e.side_limit)
    rear_kg: float = of(lambda e: e.rear)
    rear_limit: str = of(lambda e: e.rear_limit)

    def rated(self, way: str) -> str:
        """Write a rated load, rounded down to 10 kg to be safe. A star says that a cylinder sets it."""
        mass, limit = getattr(self, f"{way}_kg"), getattr(self, f"{way}_limit")
        return f"{mass // 10 * 10:.0f}" + ("" if limit == "tipping" else "*")


def ways_of(chart: Sequence[LiftRecord]) -> list[str]:
    """Front and side; and the rear, if the machine holds another load there than over the front."""
    differs = any(abs(entry.rear_kg - entry.front_kg) > 1 for entry in chart)
    return ["front", "side", "rear"] if differs else ["front", "side"]


class LiftChartRecord(JobRecord):
    """The chart, and the point of the bucket at which the load hangs."""

    machine: str = "the machine"
    lift: Sequence[LiftRecord]
    point: str
    notes: Sequence[str]

    def headline(self) -> str:
        """The chart's size and machine."""
        return f"{len(self.lift)} entries for {self.machine}"

    def table(self) -> list[Row]:
        """A row for each place."""
        return as_json(self.lift)

    def blocks(self) -> list[Block]:
        """Tables of height against radius: over the front, the side, and the rear where that differs."""
        radii, heights = sorted({e.radius_m for e in self.lift}), sorted({e.height_m for e in self.lift})
        header = ("Height", *(f"{r:g} m" for r in radii))
        blocks: list[Block] = []
        for way in ways_of(self.lift):
            cells = {(e.height_m, e.radius_m): e.rated(way) for e in self.lift}
            rows = [(f"{h:g} m", *(cells.get((h, r), "") for r in radii)) for h in reversed(heights)]
            blocks += [Heading(f"Rated load over the {way}, kg"), Grid(rows, header)]
        note = (
            f"At the bucket's {self.point}: the lesser of 75 % of tipping and 87 % of any "
            "cylinder's limit (ISO 10567). * A cylinder governs."
        )
        return [*blocks, Text(note, "note"), *map(Text, self.notes)]
