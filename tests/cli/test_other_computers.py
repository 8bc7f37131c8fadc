"""What Windows and macOS do otherwise than Linux, simulated."""

import os
import shlex
import subprocess
import sys
from concurrent.futures import process
from pathlib import Path
from types import SimpleNamespace

import pytest
from matplotlib import font_manager
from matplotlib.figure import Figure

import excasim
from excasim import InputError
from excasim.output.figures.fonts import readable_text
from excasim.output.page.command import PoseCommand
from excasim.studies import running
from tests.support import write

STUDY = {"vary": "boom.mass=900,950", "peak": "grid", "positions": 2, "directions": 4, "maker": "SKF"}


def test_windows_takes_at_most_61_workers(monkeypatch):
    monkeypatch.setattr(process, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(running, "_require_start", lambda _: None)
    with running.executor_for(64, None) as (pool, _):
        assert pool._max_workers == 61


@pytest.mark.slow
@pytest.mark.parametrize("guard", ["True", "__name__ == '__main__'"])
def test_workers_that_are_spawned_need_the_guard_and_say_so(tmp_path, guard):
    lines = (
        "import multiprocessing",
        "from excasim.studies.running import executor_for",
        "multiprocessing.set_start_method('spawn', force=True)",
        f"if {guard}:",
        "    with executor_for(2, None) as (pool, _):",
        "        print(pool.submit(abs, -7).result())",
    )
    done = subprocess.run(
        [sys.executable, write(tmp_path / "a.py", "\n".join(lines))], capture_output=True, text=True
    )
    assert (done.stdout, 'under `if __name__ == "__main__":`' in done.stderr) == (
        ("", True) if guard == "True" else ("7\n", False)
    )


@pytest.mark.slow
def test_a_study_goes_on_while_its_table_is_open(tmp_path, monkeypatch):
    replace = os.replace

    def unless_open(old, new):
        if Path(new) == tmp_path / "study.csv":
            raise PermissionError(13, "Access is denied")
        replace(old, new)

    monkeypatch.setattr(os, "replace", unless_open)
    result = excasim.study("backhoe-12t", folder=tmp_path, workers=1, **STUDY)
    assert len(result) == 2
    with pytest.raises(InputError, match=r"study\.csv: cannot be replaced"):
        result.save(tmp_path)


def test_the_pages_command_has_quotes_that_every_shell_knows():
    family = SimpleNamespace(configuration=SimpleNamespace(name="long arm"), loading=None)
    command = PoseCommand(r".\machines\mine.yaml").start(family, True)
    assert command == r'excasim pose ".\machines\mine.yaml" --variant "long arm"'
    assert shlex.split(command)[2] == r".\machines\mine.yaml"


@pytest.mark.filterwarnings("error")
def test_a_font_that_is_newer_than_matplotlibs_cache_is_found(monkeypatch):
    fonts = font_manager.fontManager.ttflist
    monkeypatch.setattr(
        font_manager, "findSystemFonts", lambda: [f.fname for f in fonts if f.name == "STIXGeneral"]
    )
    monkeypatch.setattr(font_manager.fontManager, "ttflist", [f for f in fonts if f.name == "DejaVu Sans"])
    figure = Figure()
    text = figure.text(0, 0, "\U0001d4d7")
    with readable_text(figure):
        assert "STIXGeneral" in text.get_fontfamily()
