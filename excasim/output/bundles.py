"""The sets of files that commands leave behind."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from excasim.files import write_text
from excasim.output.figures.pages import element_figures, sizing_figures, write_load_cases
from excasim.output.formatting import to_json
from excasim.output.report.contents import ring_report, sizing_report
from excasim.output.report.pdf import Letterhead, write_pdf
from excasim.output.tables import write_csv
from excasim.output.views.load_cases import load_case_rows
from excasim.output.views.sizing import sizing_record
from excasim.output.views.specification import specification_rows
from excasim.ring.details import Analysis
from excasim.ring.saved import Calculation
from excasim.sizing.result import Sizing


def write_sizing(
    folder: Path, sizing: Sizing, letterhead: Mapping[str, Any], sources: dict[str, str]
) -> list[Path]:
    base, pictures = sizing.problem.configurations[0], sizing_figures(folder, sizing)
    title, blocks = f"Slewing ring for {base.machine.name}", sizing_report(sizing, pictures, sources)
    return [
        write_pdf(folder / "report.pdf", title, Letterhead(**letterhead), base.document.sha256, blocks),
        *pictures.values(),
        write_csv(folder / "load-cases.csv", load_case_rows(sizing)),
        write_csv(folder / "specification.csv", specification_rows(sizing.specification)),
        write_text(folder / "result.json", to_json(sizing_record(sizing)) + "\n"),
    ]


def write_ring_report(
    path: Path, calculation: Calculation, a: Analysis, letterhead: Mapping[str, Any]
) -> Path:
    with TemporaryDirectory() as name:
        pictures = {"limit-curve": write_load_cases(Path(name) / "curve.png", a)} | element_figures(
            Path(name), a
        )
        blocks = ring_report(calculation, a, pictures)
        return write_pdf(
            path, "Slewing ring calculation", Letterhead(**letterhead), calculation.sha256, blocks
        )
