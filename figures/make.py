"""Remake every figure that the README and the docs show: python figures/make.py"""

import os
import re
import shutil
from contextlib import chdir
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from matplotlib.image import imsave

import excasim
from excasim.output.figures.canvas import figure_file
from excasim.output.figures.machine import plot_pins

HERE = Path(__file__).resolve().parent


def draw_sizing() -> None:
    """Keep most of the figures that ``size`` writes beside its report."""
    with TemporaryDirectory() as folder:
        for path in excasim.size("shovel-100t").save(folder):
            if path.name.endswith(".png") and path.stem not in ("elements", "specification"):
                print("Wrote", shutil.copy(path, HERE))


def draw_page() -> None:
    """Take a screenshot of the page to explore. This needs Chromium and the ``test`` extra."""
    with TemporaryDirectory() as folder, import_module("playwright.sync_api").sync_playwright() as playwright:
        (path,) = excasim.size("backhoe-20t").save(Path(folder, "page.html"))
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1440, "height": 1500})
        page.goto(path.as_uri())
        page.wait_for_selector("#loading", state="detached")
        page.screenshot(path=HERE / "explore.png")
    print("Wrote", HERE / "explore.png")


def draw_model() -> None:
    """Render an exported machine without a display. This needs MuJoCo and OSMesa (Debian's libosmesa6)."""
    os.environ.setdefault("MUJOCO_GL", "osmesa")
    mujoco = import_module("mujoco")
    with TemporaryDirectory() as folder:
        (path,) = excasim.export("backhoe-20t").save(Path(folder, "model.xml"))
        model = mujoco.MjModel.from_xml_path(str(path))
    model.vis.global_.offwidth, model.vis.global_.offheight = 1000, 520
    data, camera = mujoco.MjData(model), mujoco.MjvCamera()
    mujoco.mj_step(model, data, 1000)
    camera.lookat, camera.distance, camera.azimuth, camera.elevation = (2.6, 0, 2.2), 9.5, 108, -12
    with mujoco.Renderer(model, 520, 1000) as renderer:
        renderer.update_scene(data, camera)
        imsave(HERE / "simulator.png", renderer.render())
    print("Wrote", HERE / "simulator.png")


def draw_frames() -> None:
    """Only the manual shows the bodies' frames, so ``excasim.plot`` has no function for this figure."""
    with figure_file(HERE / "frames.png", (10.5, 5)) as ax:
        plot_pins(ax, excasim.load_machine("backhoe-12t"), frames=True)
    print("Wrote", HERE / "frames.png")


def draw_worked_example() -> None:
    """Run the manual's own script, which saves counterweight.png."""
    page = (HERE.parent / "docs" / "reference" / "python.md").read_text(encoding="utf-8")
    with chdir(HERE):
        exec(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[0], {})
    print("Wrote", HERE / "counterweight.png")


def draw_other_jobs() -> None:
    """Save the main figure of each other job."""
    changes = {"counterweight_mass": "5 t", "arm_length": "3200 mm", "system_pressure": "36 MPa"}
    revised = excasim.load_machine("backhoe-20t").replace({"revision": changes})
    results = {
        "lift": excasim.lift_chart("backhoe-12t"),
        "ring-types": excasim.ring_compare(axial=300, radial=80, moment=900, torque=60),
        "made-to-order": excasim.ring_specify(
            axial=200, radial=60, moment=500, torque=70, level="digging", pitch_diameter=1300
        ),
        "elements": excasim.ring_contact(ring="RKS.062.25.1204", axial=200, radial=150, moment=600),
        "preload": excasim.ring_preload(
            pitch_diameter=1000,
            ball_diameter=20,
            balls=140,
            outer_angle=35,
            clearance=0.1,
            interference=0.02,
            axial=200,
        ),
        "gearbox": excasim.gearbox(unit="AF090", radial=3.6, overhang=50, speed=45),
        "headroom": excasim.headroom("backhoe-20t", ring="ZB2.25.1103.401"),
        "compare": excasim.compare("backhoe-20t", revised),
        "study": excasim.study("backhoe-12t", estimates="10%", samples=60),
    }
    for name, result in results.items():
        print("Wrote", result.save_figure(HERE / f"{name}.png"))


if __name__ == "__main__":
    draw_sizing()
    draw_page()
    draw_model()
    draw_frames()
    draw_worked_example()
    draw_other_jobs()
