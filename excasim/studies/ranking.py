"""Rank the variables of a design study by how strongly each changes the utilisation of a reference ring."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from excasim.studies.designs import Design, Variable


@dataclass(frozen=True)
class Effect:
    """The relative change of a result as one input goes from its lowest value to its highest."""

    variable: Variable
    on_use: float
    on_moment: float
    #: The standard error of ``on_use``; None where no design is left over to tell.
    error: float | None


@dataclass(frozen=True)
class Ranking:
    """The variables of a study, ordered by their effect on the ring."""

    #: The effects on the reference ring's utilisation, the largest first.
    effects: tuple[Effect, ...]
    #: R²: the share of that utilisation's variation that these straight-line effects explain.
    explained: float


def rank_inputs(
    variables: Sequence[Variable], designs: Sequence[Design], rows: Sequence[Mapping[str, object]]
) -> Ranking | None:
    """A linear regression over the valid designs. None where they are too few to separate the inputs."""
    valid = [(design, row) for design, row in zip(designs, rows, strict=True) if row.get("reference_use")]
    if len(valid) <= len(variables):
        return None
    low, high = np.array([(min(variable.values), max(variable.values)) for variable in variables]).T
    inputs = np.c_[
        np.ones(len(valid)), (np.array([list(design.values()) for design, _ in valid]) - low) / (high - low)
    ]
    results = np.array([(row["reference_use"], row["peak_moment_kNm"]) for _, row in valid])
    results /= results.mean(axis=0)
    slopes, _, rank, _ = np.linalg.lstsq(inputs, results)
    if rank <= len(variables):
        return None
    unexplained, spare = np.sum((inputs @ slopes - results)[:, 0] ** 2), len(valid) - rank
    errors = np.sqrt(np.diag(np.linalg.inv(inputs.T @ inputs)) * unexplained / max(spare, 1))
    effects = [
        Effect(variable, float(use), float(moment), float(error) if spare else None)
        for variable, (use, moment), error in zip(variables, slopes[1:], errors[1:], strict=True)
    ]
    variation = np.sum((results[:, 0] - 1) ** 2)
    explained = float(1 - unexplained / variation) if variation > 1e-12 else 1.0
    return Ranking(tuple(sorted(effects, key=lambda effect: -abs(effect.on_use))), explained)
