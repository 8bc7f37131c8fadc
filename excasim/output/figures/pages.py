"""Whole figures, from results to files."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from excasim.drive.gearbox import GearboxCheck, ShaftLoad, check_gearbox
from excasim.mechanics.levels import loading_at
from excasim.output.figures.canvas import figure_file, literal
from excasim.output.figures.charts import COMPARED, plot_comparison, plot_history, plot_overhang
from excasim.output.figures.elements import (
    plot_computed_curve,
    plot_deflection,
    plot_distribution,
    plot_grinding,
)
from excasim.output.figures.machine import plot_pose
from excasim.output.figures.specification import plot_specification
from excasim.output.figures.spectrum import plot_load_cases, plot_spectrum
from excasim.output.figures.study import plot_designs, plot_ranking
from excasim.output.figures.working_range import plot_moment_map
from excasim.output.views.levels import level_title, levels_sentence
from excasim.ring.details import Analysis
from excasim.ring.elements.contact import ComputedCurve, Distribution
from excasim.ring.elements.preload import PreloadResult
from excasim.ring.model import Ring
from excasim.sizing.result import DIGGING_OVER, Sizing
from excasim.sizing.slewing import Work
from excasim.studies.designs import Design, Variable
from excasim.studies.evaluation import Row
from excasim.studies.ranking import Ranking


def write_spectrum(path: Path, sizing: Sizing) -> Path:
    """A row of panels for each level, and a column each for the grid over the front and over the side."""
    job, rings, fs = sizing.problem, (sizing.selection.subject, *sizing.comparable), sizing.analysis.fs
    envelope = "true envelope, at any slew angle" if job.peak == "search" else "envelope of the grid"
    rows = len(sizing.levels)
    with figure_file(
        path, (9.5, 2.6 + 3 * rows), nrows=rows, ncols=2, sharex=True, sharey=True, squeeze=False
    ) as panels:
        for row, (level, result) in zip(panels, sizing.levels.items(), strict=True):
            families = [family for family in job.families() if family.loading.level == level]
            for ax, (name, slews) in zip(row, DIGGING_OVER.items(), strict=True):
                grid = replace(job.grid, slew=slews[:1])
                blocks = (
                    block for f in families for block in grid.blocks(f.configuration.machine, f.loading)
                )
                title = f"{level_title(sizing, level)}, over the {name}"
                plot_spectrum(ax, blocks, rings, fs, result.points, title, envelope)
        axes = panels.ravel()
        for ax in axes:
            ax.label_outer()
        entries = {
            text: handle for ax in axes for handle, text in zip(*ax.get_legend_handles_labels(), strict=True)
        }
        texts = sorted(entries, key=lambda text: not text.startswith("limit: "))
        figure = axes[0].figure
        legend = figure.legend(
            [entries[t] for t in texts],
            map(literal, texts),
            loc="outside lower center",
            ncols=3 if max(map(len, texts)) < 66 else 2,
            fontsize=8,
            frameon=False,
        )
        for handle in legend.legend_handles:
            handle.set_markersize(8)
        figure.suptitle(
            literal(
                f"{job.configurations[0].machine.name}: load spectrum\n{levels_sentence(sizing)}".strip()
            ),
            fontsize=10,
            wrap=True,
        )
    return path


def write_elements(
    path: Path, ring: Ring, solved: Distribution, curve: ComputedCurve | None, case: int = 0
) -> Path:
    with figure_file(path, (9.5, 4.2), ncols=2) as (left, right):
        plot_distribution(right.figure.add_subplot(left.get_subplotspec(), projection="polar"), solved, case)
        left.remove()
        plot_computed_curve(right, ring, curve)
    return path


def write_history(path: Path, work: Work) -> Path:
    with figure_file(path, (9.5, 5.2), nrows=3, sharex=True) as axes:
        plot_history(axes, work)
    return path


def write_load_cases(path: Path, a: Analysis) -> Path:
    with figure_file(path, (9.5, 4.6)) as ax:
        plot_load_cases(ax, a.ring, a.fs, a.loads)
    return path


def write_comparison(path: Path, analyses: Sequence[Analysis]) -> Path:
    with figure_file(path, (12, 3.6), ncols=len(COMPARED), sharey=True) as axes:
        plot_comparison(axes, analyses)
    return path


def write_preload(path: Path, result: PreloadResult) -> Path:
    ring = result.ring
    usual = 10e6 * ring.balls * ring.ball_diameter**2  # about a quarter of the static rating
    with figure_file(path, (10.5, 4.6), ncols=2) as (left, right):
        plot_grinding(left, ring)
        plot_deflection(right, ring, result.axial, 1.5 * abs(result.axial) or usual)
    return path


def write_overhang(path: Path, check: GearboxCheck, load: ShaftLoad) -> Path:
    unit, mounting = check.gearbox, check.mounting
    farthest = 0.9 * (mounting.outboard_support or 2.2 * max(mounting.overhang, unit.bearing_offset))
    places = np.linspace(0, max(farthest, mounting.overhang), 60)
    along = [check_gearbox(unit, mounting.model_copy(update={"overhang": x}), load) for x in places]
    with figure_file(path, (9.5, 4), ncols=2) as axes:
        plot_overhang(axes, check, along)
    return path


def write_study(
    path: Path,
    variables: Sequence[Variable],
    designs: Sequence[Design],
    rows: Sequence[Row],
    ranking: Ranking | None,
) -> Path:
    with figure_file(path, (12, 4.6), ncols=2) as (left, right):
        plot_ranking(left, ranking)
        plot_designs(right, ranking.effects[0].variable if ranking else variables[0], designs, rows)
    return path


def element_figures(folder: Path, a: Analysis) -> dict[str, Path]:
    return (
        {"elements": write_elements(folder / "elements.png", a.ring, a.elements, a.computed_curve)}
        if a.elements
        else {}
    )


def sizing_figures(folder: Path, sizing: Sizing) -> dict[str, Path]:
    paths = {
        name: folder / f"{name}.png"
        for name in ("spectrum", "machine", "moment-map", "duty", "specification")
    }
    write_spectrum(paths["spectrum"], sizing)
    governing, peak = sizing.governing, sizing.peak_moment_case
    variant = f" ({governing.configuration.name})" * (len(sizing.problem.configurations) > 1)
    with figure_file(paths["machine"], (9.5, 5.6)) as ax:
        machine = governing.configuration.machine
        plot_pose(
            ax,
            machine,
            governing.pose,
            f"{machine.name}{variant}: governing case, level {governing.pose.level}",
        )
    with figure_file(paths["moment-map"], (9.5, 5.6)) as ax:
        machine, job = peak.configuration.machine, sizing.problem
        plot_moment_map(
            ax, machine, job.grid, loading_at(machine, job.lateral), job.peak == "search", peak.pose
        )
    write_history(paths["duty"], sizing.judgement.hardest_work)
    with figure_file(paths["specification"], (9.5, 4.6)) as ax:
        plot_specification(ax, sizing.specification, sizing.analysis.ring, sizing.problem.room)
    return paths | element_figures(folder, sizing.analysis)
