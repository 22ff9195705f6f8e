"""Sparse graphs with very many extensions, for counting."""

import random
from collections.abc import Callable

from families import Edges, Graph


def mostly_mutual(rng: random.Random, n: int, links: Edges) -> Graph:
    """With fewer mutual attacks, the grounded extension would settle the graph."""
    ways = [rng.choices([[(a, b), (b, a)], [(a, b)], [(b, a)]], [18, 1, 1])[0] for a, b in links]
    return n, [edge for edges in ways for edge in edges]


def path(rng: random.Random, n: int) -> Graph:
    return mostly_mutual(rng, n, [(a, a + 1) for a in range(1, n)])


def tree(rng: random.Random, n: int) -> Graph:
    return mostly_mutual(rng, n, [(a, rng.randint(1, a - 1)) for a in range(2, n + 1)])


def grid(rng: random.Random, width: int, length: int) -> Graph:
    n = width * length
    across = [(a, a + 1) for a in range(1, n) if a % width]
    return mostly_mutual(rng, n, across + [(a, a + width) for a in range(1, n - width + 1)])


def scale_free(rng: random.Random, n: int, circles: float) -> Graph:
    ends, links = [1], list[tuple[int, int]]()
    for a in range(2, n + 1):
        links += [(a, b) for b in {rng.choice(ends) for _ in range(1 + (rng.random() < circles))}]
        ends += links[-1]
    return mostly_mutual(rng, n, links)


def ring(rng: random.Random, n: int, short_cuts: int) -> Graph:
    links = [(a, (a + k - 1) % n + 1) for a in range(1, n + 1) for k in (1, 2)]
    return mostly_mutual(rng, n, links + [(rng.randint(1, n), rng.randint(1, n)) for _ in range(short_cuts)])


FAMILIES: list[tuple[Callable[..., Graph], list[tuple[float, ...]]]] = [
    (path, [(100,), (2000,)]),
    (tree, [(100,), (2000,)]),
    (grid, [(4, 100), (6, 30), (8, 8), (10, 10)]),
    (scale_free, [(80, 0.8), (140, 0.5), (200, 0.3), (600, 0.05)]),
    (ring, [(120, 8), (300, 4)]),
]
