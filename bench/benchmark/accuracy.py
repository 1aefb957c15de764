"""True errors."""

import numpy as np
from numpy.typing import NDArray

from benchmark.commands import ROOT

Profile = NDArray[np.float64]
"""Averages over equal cells."""


def paper_mean() -> Profile:
    """The mean of interface-position, by front tracking."""
    table = ROOT / "src" / "test" / "resources" / "reference" / "interface-position.csv"
    return np.loadtxt(table, delimiter=",", skiprows=1, usecols=0)


def regrid(profile: Profile, cells: int) -> Profile:
    """The averages of a step function over another number of equal cells."""
    mass = np.append(0.0, np.cumsum(profile))
    edges = np.linspace(0, profile.size, cells + 1)
    return np.asarray(np.diff(np.interp(edges, np.arange(mass.size), mass)) * cells / profile.size)


def true_error(mean: Profile, reference: Profile) -> float:
    """The relative L1 distance on the reference's cells, so that a coarse output gains nothing."""
    return float(np.abs(regrid(mean, reference.size) - reference).sum() / np.abs(reference).sum())
