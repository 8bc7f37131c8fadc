"""Real machines' data sheets, each with the entries of its lift chart kept apart."""

import csv
from dataclasses import dataclass

import numpy as np
import yaml

from excasim.drafting.fitting import fit_sheet, read_sheet
from excasim.drafting.lift_table import read_lift_table
from excasim.drafting.sheet import DataSheet, LiftEntry
from excasim.drafting.targets import most_helpful_places, targets_of
from excasim.mechanics.datasheet import PoseExtremes
from excasim.reading.yaml_tree import parse_yaml
from tests.support import DATA


@dataclass(frozen=True)
class Brochure:
    keys: dict
    entries: tuple[LiftEntry, ...]

    @property
    def family(self):
        """Machines on one base are left out together."""
        return self.keys["name"].removesuffix(" VA boom")

    def document(self, entries=()):
        lift = [entry.model_dump(mode="json", exclude_none=True) for entry in entries]
        return parse_yaml(yaml.safe_dump(self.keys | {"lift": lift}).encode(), self.keys["name"])

    def fitted(self, entries=(), rules=None):
        """The draft that ``new --sheet`` makes if it sees only these entries."""
        return fit_sheet(self.document(entries), rules=rules)[0]

    def lifts(self, machine, entries=None):
        """A target for each printed capacity: front before side, entry by entry."""
        lift = self.entries if entries is None else tuple(entries)
        keys = ("lift_bucket", "lift_point", "lift_boost", "pressure", "boost_pressure")
        sheet = read_sheet(self.document()).model_dump(include=set(keys))
        return targets_of(DataSheet(**sheet, lift=lift), machine, PoseExtremes())

    def errors(self, machine, entries=None):
        return np.array([target.miss for target in self.lifts(machine, entries)])

    @property
    def capacities(self):
        """The way and the star of each of ``lifts``."""
        return [
            (way, getattr(e, f"{way}_hydraulic"))
            for e in self.entries
            for way in ("front", "side")
            if getattr(e, way)
        ]

    def asked_for(self, machine):
        """The two printed entries nearest to those that ``new`` asks for, and the rest."""
        two = [
            min(self.entries, key=lambda e: np.hypot(e.height - h, e.radius - r))
            for h, r in most_helpful_places(machine)
        ]
        return two, [entry for entry in self.entries if entry not in two]


def sheet_of(name):
    return yaml.load((DATA / f"sheet-{name}.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)


def _rows(name, **more):
    with (DATA / f"{name}.csv").open(encoding="utf-8") as file:
        rows = [{key: value for key, value in row.items() if value} for row in csv.DictReader(file)]
    for row in rows:
        keys = {key: value for key, value in row.items() if key in DataSheet.model_fields} | more
        if "swing_left" in row:
            keys["boom_swing"] = {side: row[f"swing_{side}"] for side in ("left", "right")}
        lifts = {way: float(row[f"{way}_kg"]) for way in ("front", "side") if f"{way}_kg" in row}
        yield Brochure(keys, (LiftEntry(height=0, radius=float(row.get("radius_m", 3)), **lifts),))


WHOLE_CHARTS = {
    name: Brochure(sheet_of(name), read_lift_table(DATA / f"lift-chart-{name}.csv"))
    for name in ("308c-cr", "312c", "160g-lc", "m318d", "m318d-va", "pc200-8", "330")
}
MINIS, TRACKED = list(_rows("minis")), list(_rows("tracked", force_standard="iso"))
ALL = [*WHOLE_CHARTS.values(), *TRACKED, *MINIS]
