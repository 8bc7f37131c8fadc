"""The project's promises: docs that run, stored files that open, and imports that point one way."""

import ast
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from excasim.machine.loading import load_configurations
from tests.machines import save, tree
from tests.support import write

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LAYERS = [
    "reading",
    "ring",
    "drive",
    "machine",
    "mechanics",
    "loads",
    "drafting",
    "sizing",
    "studies",
    "output",
    "options",
    "jobs",
    "cli",
]


def blocks(page, language):
    return re.findall(
        rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL
    )


def run_page(run, page):
    commands = [shlex.split(line)[1:] for block in blocks(page, "sh") for line in block.splitlines()]
    results = [run("", *command) for command in commands]
    assert [result.status for result in results] == [0] * max(len(commands), 1)
    return results


def test_the_tutorial(run):
    write("sheet.yaml", blocks("tutorial.md", "yaml")[0])
    results = run_page(run, "tutorial.md")
    assert [result.err for result in results] == [""] * 4
    assert "PASS" in results[-1].out
    assert all(
        Path(name).exists()
        for name in ("pc200-pins.png", "pc200-sizing/report.pdf", "pc200-sizing/load-cases.csv")
    )


@pytest.mark.parametrize("page", ["new.md", "model.md", "rings.md", "elements.md", "gearbox.md", "duty.md"])
def test_the_commands_of_a_page(run, page):
    assert all(result.out for result in run_page(run, page))


def test_the_files_in_the_docs(run):
    bounds, variants = map(yaml.safe_load, blocks("machine-file.md", "yaml"))
    assert (
        load_configurations(save(tree("backhoe-12t") | bounds | variants, "m.yaml"))[-1].name
        == "heavy arm + wide"
    )
    cycle = run(
        "duty backhoe-20t --ring RKS.062.25.1534 --json --cycle",
        write("c.yaml", blocks("duty.md", "yaml")[0]),
    )
    assert (cycle.json["duration_s"], cycle.json["revolutions"]) == pytest.approx((18, 0.25))
    curves = run(
        "ring check --ring RKS.062.25.1204 --moment 1 --json --curves",
        write("c.csv", blocks("rings.md", "csv")[0]),
    )
    assert curves.json["fs"] == 1.33


def test_the_python_example(capsys):
    exec(blocks("python.md", "python")[0], {})
    assert capsys.readouterr().out.startswith("48000 615")


def test_links_lead_somewhere():
    linked = set()
    for page in PAGES:
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            target = (page.parent / path).resolve() if path else page
            assert target.exists(), f"{page.name}: {path}"
            linked.add(target)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]
    assert {path.resolve() for path in (*PAGES[1:], *(ROOT / "figures").glob("*.png"))} <= linked


def test_files_of_format_1_still_open(run):
    """Me + 0.2 Fe = 600 on the stored curve, with Fe = Me = 1.25 × 200."""
    stored = Path(__file__).parent / "stored" / "format-1"
    saved = run("ring check --json", stored / "calculation.yaml").json
    tables = "--catalogue", stored / "catalogue.csv", "--curves", stored / "curves.csv"
    chosen = run("ring select --axial 200 --moment 200 --json", *tables).json["selected"]
    assert [result["criteria"]["limit_curve"]["use"] for result in (saved, chosen)] == pytest.approx(
        [0.5, 0.5]
    )
    assert len(load_configurations(stored / "machine.yaml")) == 6
    duty = run("duty --ring RKS.062.25.1204 --json --cycle", stored / "cycle.yaml", stored / "machine.yaml")
    assert duty.json["revolutions"] == pytest.approx(0.5)


def test_imports_point_one_way():
    for rank, layer in enumerate(LAYERS):
        for path in (ROOT / "excasim" / layer).rglob("*.py"):
            nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            modules = [node.module.split(".") for node in nodes if isinstance(node, ast.ImportFrom)]
            assert not {parts[1] for parts in modules if parts[0] == "excasim" and parts[1:]} & set(
                LAYERS[rank + 1 :]
            ), path


def test_help_loads_no_numerics():
    command = [sys.executable, "-X", "importtime", "-m", "excasim", "size", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, encoding="utf-8", check=True)
    assert "--peak" in re.sub(r"\x1b\[[\d;]*m", "", result.stdout)
    assert not re.search(r"\| +(numpy|scipy|sympy|matplotlib|pint)$", result.stderr, re.MULTILINE)
