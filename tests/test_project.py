"""The project's promises: stored files that open, and imports that point one way."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from excasim.machine.loading import load_configurations

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parent.parent
LAYERS = [
    "reading",
    "ring",
    "drive",
    "machine",
    "mechanics",
    "loads",
    "drafting",
    "exchange",
    "sizing",
    "studies",
    "output",
    "options",
    "jobs",
    "cli",
]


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


def test_no_modules_import_one_another_in_a_circle():
    """Imports inside functions, and those for type checking alone, count too. The package only lists its names."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "excasim").rglob("*.py")
    }
    imports = {
        module: {
            f"{node.module}.{alias.name}" if f"{node.module}.{alias.name}" in paths else node.module
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, ast.ImportFrom)
            for alias in node.names
        }
        for module, path in paths.items()
        if module != "excasim"
    }
    assert set(TopologicalSorter(imports).static_order()) >= paths.keys()


def test_help_loads_no_numerics():
    command = [sys.executable, "-X", "importtime", "-m", "excasim", "size", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, encoding="utf-8", check=True)
    assert "--peak" in re.sub(r"\x1b\[[\d;]*m", "", result.stdout)
    assert not re.search(r"\| +(numpy|scipy|sympy|matplotlib|pint)$", result.stderr, re.MULTILINE)


def test_one_pose_loads_no_slow_library():
    pose = "pose backhoe-20t --boom 2400 --arm 2500 --bucket 2000 --direction 45"
    command = [sys.executable, "-X", "importtime", "-m", "excasim", *pose.split()]
    result = subprocess.run(command, capture_output=True, text=True, encoding="utf-8", check=True)
    assert re.findall(r"\| +(numpy|scipy|sympy|matplotlib|pint)$", result.stderr, re.MULTILINE) == ["numpy"]
