"""The small instances of `make regress`: a few of each family, most of which take well under a second."""

# ruff: noqa: E501

import random
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import causal
import competition
import families
import formulas
import programs
import sparse
import suites
from suites import Instance, Recipe, Seeded


def graph(family: Callable[..., families.Graph], shape: tuple[float, ...], seeded: Seeded) -> Instance:
    whole = suites.graph_instance(partial(suites.shaped, family, shape), False, seeded)
    return Instance({"i23": whole.texts["i23"]}, whole.query)


def bipolar(family: Callable[..., families.Graph], shape: tuple[float, ...], seeded: Seeded) -> Instance:
    def build(rng: random.Random) -> families.Bipolar:
        return families.with_supports(rng, family(rng, *shape), 0.3)

    whole = suites.bipolar(build, seeded)
    return Instance({"baf": whole.texts["baf"]}, whole.query)


def paper(_: None, shape: tuple[float, ...], seeded: Seeded) -> Instance:
    return suites.paper(int(shape[0]), seeded)


MAIN = "DS-PR SE-ST DC-CO SE-SST EE-PR SE-ID DS-ST DC-SST"
ABA = "SE-ST DC-CO DS-PR DC-ST"
FORMULA = "DC-ST DC-CO"
COUNT = "CE-ST CE-CO CE-AD"

# By family: the recipe, the generator, the tasks, of which each instance takes the next two, and the shapes.
# fmt: off
FAMILIES: dict[str, tuple[Callable[..., Instance], Any, str, list[tuple[float, ...]]]] = {
    "er": (graph, families.erdos_renyi, MAIN, [(240, 0.1), (240, 0.2), (270, 0.3), (380, 0.5), (400, 0.025)] * 2),
    "ws": (graph, families.watts_strogatz, MAIN, [(250, 24, 0.7), (340, 16, 0.7), (300, 24, 0.5), (450, 10, 0.7), (350, 32, 0.3)] * 2),
    "st": (graph, competition.stable, MAIN, [(250, 40, 15), (300, 60, 10), (350, 20, 10), (400, 14, 10), (300, 30, 10)] * 2),
    "loose": (graph, competition.stable, "SE-ST DS-PR DC-CO DC-ST", [(560, 9, 8), (700, 8, 8), (850, 7, 8), (1200, 6, 8)] * 2),
    "long": (graph, families.watts_strogatz, "SE-ST SE-PR", [(520, 12, 0.6), (540, 12, 0.6), (580, 12, 0.6), (600, 10, 0.7)]),
    "scc": (graph, competition.scc, MAIN, [(800, 8, 0.4, 0.1), (1200, 20, 0.3, 0.05)] * 2),
    "crusti": (graph, competition.crusti, "DS-PR SE-ST DC-CO SE-SST SE-ID DS-ST", [(100, 0.5, 15), (120, 0.1, 31), (150, 0.2, 31)] * 2),
    "communities": (graph, families.communities, "DS-STG DC-SST DS-SST DC-STG", [(30, 0.15, 15, 0.01), (40, 0.15, 15, 0.01)] * 2),
    "ba": (graph, families.barabasi_albert, "EE-PR DS-STG ES-PR DC-CF2 SE-ID DC-STG2", [(70, 0.5), (100, 0.3), (140, 0.2)] * 2),
    "acyclic": (graph, families.nearly_acyclic, MAIN, [(5000, 10), (20_000, 3)]),
    "sembuster": (graph, families.range_chain, "EE-PR SE-SST DS-PR DS-STG", [(200,), (400,)]),
    "three_sat": (graph, families.three_sat, "DC-CO SE-ST SE-PR SE-ID DS-PR SE-SST", [(150, 4.3), (175, 4.3), (200, 4.2)] * 2),
    "accepted": (graph, families.watts_strogatz, "EC-CO EC-ST ES-PR ES-ST", [(260, 16, 0.7), (500, 8, 0.7)] * 2),
    "naive": (graph, families.erdos_renyi, "EE-NA DC-CF2 DC-STG2 DS-STG", [(70, 0.4), (90, 0.5)]),
    "bipolar": (bipolar, families.watts_strogatz, "EE-PR EE-ST", [(380, 16, 0.7), (500, 12, 0.7), (350, 24, 0.5)] * 2),
    "grid": (graph, sparse.grid, COUNT, [(4, 100), (6, 20), (8, 8)]),
    "tree": (graph, sparse.tree, COUNT, [(100,), (2000,)]),
    "path": (graph, sparse.path, COUNT, [(100,), (2000,)]),
    "scale_free": (graph, sparse.scale_free, COUNT, [(80, 0.8), (140, 0.4), (600, 0.05)]),
    "ring": (graph, sparse.ring, COUNT, [(120, 6), (300, 3)]),
    "aba": (suites.large_aba, families.flat_aba, ABA, [(900, 0.3, 5, 5), (1200, 0.3, 5, 5), (1200, 0.3, 10, 10), (2000, 0.1, 5, 5)] * 4),
    "clustered": (suites.large_aba, competition.clustered_aba, ABA, [(18, 20, 25, 0.8), (22, 20, 22, 0.9), (5, 85, 85, 0.9), (7, 60, 60, 0.8)] * 4),
    "causal": (suites.large_aba, causal.causal_aba, "SE-ST", [(6, 25, 0), (6, 25, 2), (7, 20, 0), (7, 45, 2), (7, 45, 0), (8, 30, 2)]),
    "general": (suites.general, competition.general_aba, "DC-AD DC-CO DC-ST", [(300, 0.2, 0.2, 5, 5), (300, 0.4, 0.5, 2, 5), (600, 0.4, 0.2, 5, 5)] * 2),
    "preferences": (suites.general, families.plus_aba, "SE-ST DC-AD DC-CO SE-PR DS-PR SE-GR", [(150, 0.3, 5, 0.05), (250, 0.3, 5, 0.05), (250, 0.3, 5, 0.4), (400, 0.3, 10, 0.4)] * 3),
    "paper": (paper, None, "EE-PR EE-SETST", [(400,), (1600,)]),
    "blocks": (suites.formula, formulas.blocks_world, FORMULA, [(9, 14), (10, 16), (12, 18)] * 2),
    "colouring": (suites.formula, formulas.colouring, FORMULA, [(250, 575, 3), (280, 640, 3), (85, 370, 4)] * 2),
    "latin": (suites.formula, formulas.latin_square, FORMULA, [(25, 0.44), (27, 0.42), (29, 0.42)] * 2),
    "factoring": (suites.formula, formulas.factoring, FORMULA, [(11,), (12,)] * 3),
    "product": (suites.formula, formulas.commuting_product, FORMULA, [(5,), (5,), (6,)]),
    "sum": (suites.formula, formulas.associating_sum, FORMULA, [(12,), (16,), (24,)]),
    "parity": (suites.formula, formulas.parity, FORMULA, [(18,), (22,)] * 2),
    "pigeons": (suites.formula, formulas.pigeons, FORMULA, [(6,), (7,), (7,)]),
    "random game": (suites.formula, formulas.random_game, "DS-PR", [(14, 30, 130), (16, 40, 170), (30, 40, 140), (40, 50, 160)] * 2),
    "colouring game": (suites.formula, formulas.colouring_game, "DS-PR", [(60, 80, 14), (100, 130, 20), (100, 150, 14)] * 2),
    "sum game": (suites.formula, formulas.sum_game, "DS-PR", [(8,), (10,)]),
    "tour": (suites.program, programs.random_tour, "SE-ST", [(150, 150), (250, 250), (400, 400)] * 2),
    "knight": (suites.program, programs.knights_tour, "SE-ST", [(8,), (10,), (12,), (14,)]),
    "queens": (suites.program, programs.queens, "SE-ST", [(24, 0.5), (30, 0.75), (36, 0.79)] * 2),
    "blocks program": (suites.program, programs.as_program(formulas.blocks_world), "SE-ST", [(8, 12), (9, 14)] * 2),
    "colouring program": (suites.program, programs.as_program(formulas.colouring), "SE-ST", [(250, 575, 3), (85, 370, 4)] * 2),
    "latin program": (suites.program, programs.as_program(formulas.latin_square), "SE-ST", [(25, 0.44), (27, 0.42)] * 2),
    "factoring program": (suites.program, programs.as_program(formulas.factoring), "SE-ST", [(11,), (12,)] * 2),
}
# fmt: on


def samples() -> Iterator[tuple[str, str, Recipe, list[str]]]:
    """Each one's family, name, recipe and tasks."""
    for family, (recipe, generator, tasks, shapes) in FAMILIES.items():
        cycle = tasks.split()
        for index, shape in enumerate(shapes):
            own = list(dict.fromkeys(cycle[(2 * index + turn) % len(cycle)] for turn in (0, 1)))
            name = suites.named(family.replace(" ", "-"), (*shape, index))
            yield family, name, partial(recipe, generator, shape), own
