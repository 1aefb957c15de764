"""Draws the paper's figures from the files that scripts/reproduce-paper has put in this folder."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from mlmcfv import open_result, plot

# For each experiment, the labels of its two samples, and the bounds of its interface.
EXPERIMENTS = {
    "interface-position": (["ξ = -0.3", "ξ = 0.3"], [-0.3, 0.3]),
    "permeability": (["ξ = (0.3, -0.3)", "ξ = (-0.3, 0.3)"], [0.0]),
}


def pair_of_axes(title: str) -> tuple[Figure, Axes, Axes]:
    figure = Figure((10, 4.2), layout="constrained")
    figure.suptitle(title)
    return figure, figure.add_subplot(1, 2, 1), figure.add_subplot(1, 2, 2)


def save(figure: Figure, name: str) -> None:
    for suffix in ("png", "pdf"):
        figure.savefig(f"{name}.{suffix}", dpi=100)


def mark(ax: Axes, positions: Sequence[float]) -> None:
    for position in positions:
        ax.axvline(position, color="grey", linestyle=":", linewidth=1)


def flux() -> Figure:
    figure = Figure((5, 3.8), layout="constrained")
    ax = figure.add_subplot(xlabel="u", ylabel="f(k, u)", xticks=[0, 0.4, 0.8, 1])
    u = np.linspace(0, 1, 201)
    oil, water = u**2, (1 - u) ** 2
    for k, dashes in [(2.3, "-"), (0.7, "--")]:
        ax.plot(u, oil / (oil + water) * (1 - k * water), dashes, label=f"k = {k}")
    mark(ax, [0.4, 0.8])
    ax.legend(loc="upper left", frameon=False)
    return figure


def solutions(name: str, labels: Sequence[str], interfaces: Sequence[float]) -> Figure:
    result = open_result(f"{name}.h5")
    figure, left, right = pair_of_axes(result.attrs["title"])
    plot.realisations([f"{name}-sample-{n}.csv" for n in (1, 2)], left, labels=labels)
    plot.mean(result, right)
    data = result.dataset.isel(t=-1)
    for sign in (-1, 1):
        edge = data["mean"] + sign * data["variance_level_sum"] ** 0.5
        right.plot(data["x"], edge, color="C1", linewidth=0.7)
    right.text(0.98, 0.95, "± √$V_L$", color="C1", ha="right", va="top", transform=right.transAxes)
    left.set_title("Two samples on 1024 cells")
    right.set_title("MLMC with L = 7")
    for ax in (left, right):
        ax.set(xlim=(-1, 1), ylim=(0.3, 0.9), xticks=np.linspace(-1, 1, 5))
        mark(ax, interfaces)
    return figure


def convergence(name: str) -> Figure:
    study = open_result(f"{name}-study.h5")
    figure, left, right = pair_of_axes(study.attrs["title"])
    plot.convergence(study, left, against="dx")
    plot.convergence(study, right, against="seconds")
    return figure


def methods(name: str) -> Figure:
    studies = [open_result(f"{name}-study.h5"), open_result(f"{name}-study-mc.h5")]
    figure, left, right = pair_of_axes(studies[0].attrs["title"])
    plot.convergence(studies, left, against="work")
    plot.convergence(studies, right, against="seconds")
    return figure


def main() -> None:
    save(flux(), "flux")
    for name, (labels, interfaces) in EXPERIMENTS.items():
        save(solutions(name, labels, interfaces), f"{name}-solutions")
        save(convergence(name), f"{name}-convergence")
        save(methods(name), f"{name}-methods")
    save(convergence("everything-random"), "everything-random-convergence")


if __name__ == "__main__":
    main()
