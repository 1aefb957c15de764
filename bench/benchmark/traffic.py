"""The exact mean of peers/traffic.toml."""

import numpy as np
from numpy.polynomial.legendre import leggauss

from benchmark.accuracy import Profile

TIME, CELLS = 2.0, 512
PLACE, SPEED, DENSITY = (-0.2, 0.2), (0.4, 0.7), (0.25, 0.4)


def _twice_integrated(y: Profile, speed: float, density: Profile) -> Profile:
    """The second primitive of u - density, at the distance y behind the jump.

    The flow through the jump is the capacity speed / 4 of the slow road. Before it stands a queue
    with that flow, whose tail is a shock. Behind it u falls linearly from 1/2 to the density.
    """
    queue = (1 + np.sqrt(1 - speed)) / 2
    tail = (1 - density - queue) * TIME
    head = speed * (1 - 2 * density) * TIME

    def ramp(start: Profile | float, power: int) -> Profile:
        return np.asarray(np.maximum(y - start, 0) ** power)

    steps = (queue - density) * ramp(tail, 2) + (0.5 - queue) * ramp(0, 2)
    return np.asarray(steps / 2 - (ramp(0, 3) - ramp(head, 3)) / (12 * speed * TIME))


def exact_mean(nodes: int = 200) -> Profile:
    """Exact over the cells and the place; Gauss-Legendre over the speed and the density."""
    points, weights = leggauss(nodes)
    densities = np.interp(points, (-1, 1), DENSITY)[:, np.newaxis]
    edges = np.linspace(-1, 1, CELLS + 1)
    mass = np.zeros(edges.size)
    for speed, weight in zip(np.interp(points, (-1, 1), SPEED), weights, strict=True):
        near, far = (_twice_integrated(edges - place, speed, densities) for place in PLACE)
        mass += weight / 4 * weights @ (near - far) / (PLACE[1] - PLACE[0])
    return np.diff(mass) * (CELLS / 2) + sum(DENSITY) / 2
