"""Remake every figure that the README and the docs show: python figures/make.py"""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from excasim import load_machine
from excasim.output.figures.canvas import figure_file
from excasim.output.figures.machine import plot_pins

HERE = Path(__file__).parent
SPLIT_RING = "--pitch-diameter 1000 --ball-diameter 20 --balls 140 --outer-angle 35 --clearance 0.1"
DIGGING = "--axial 200 --radial 60 --moment 500 --torque 70 --level digging"
#: Each command, and the files that it writes under the names that they get here.
COMMANDS = {
    "size shovel-100t --out .": {name: name for name in ("spectrum", "machine", "moment-map", "duty")},
    "lift backhoe-12t --plot a.png": {"a": "lift"},
    "ring compare --axial 300 --radial 80 --moment 900 --torque 60 --plot a.png": {"a": "ring-types"},
    f"ring specify {DIGGING} --pitch-diameter 1300 --plot a.png": {"a": "made-to-order"},
    "ring contact --ring RKS.062.25.1204 --axial 200 --radial 150 --moment 600 --plot a.png": {
        "a": "elements"
    },
    f"ring preload {SPLIT_RING} --interference 0.02 --axial 200 --plot a.png": {"a": "preload"},
    "gearbox --unit AF090 --radial 3.6 --overhang 50 --speed 45 --plot a.png": {"a": "gearbox"},
    "study backhoe-12t --estimates 10% --samples 60 --out .": {"study": "study"},
}


def main() -> None:
    with figure_file(HERE / "frames.png", (10.5, 5)) as ax:
        plot_pins(ax, load_machine("backhoe-12t"), frames=True)
    for command, names in COMMANDS.items():
        with TemporaryDirectory() as folder:
            arguments = [sys.executable, "-m", "excasim", *command.split()]
            subprocess.run(arguments, cwd=folder, check=True, stdout=subprocess.DEVNULL)
            for made, name in names.items():
                print("Wrote", shutil.copy(Path(folder, f"{made}.png"), HERE / f"{name}.png"))


if __name__ == "__main__":
    main()
