"""Planning, circuits, puzzles and games as formulas, and those as AFs.

Argument 1 is in a stable or complete extension if a formula has a model, and in every preferred one if a game is won.
"""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import combinations, product

from families import Graph


class Formula:
    """Clauses over variables that are numbered as they are first named."""

    def __init__(self) -> None:
        self.numbers: dict[object, int] = {}
        self.clauses: list[list[int]] = []
        self.universal: list[int] = []

    def __call__(self, *name: object) -> int:
        return self.numbers.setdefault(name or len(self.numbers), len(self.numbers) + 1)

    def add(self, *literals: int) -> None:
        self.clauses.append(list(literals))

    def at_most_one(self, literals: Iterable[int]) -> None:
        self.clauses += [[-a, -b] for a, b in combinations(literals, 2)]

    def exactly_one(self, literals: list[int]) -> None:
        self.add(*literals)
        self.at_most_one(literals)

    def both(self, a: int, b: int) -> int:
        out = self()
        self.clauses += [[-out, a], [-out, b], [out, -a, -b]]
        return out

    def differ(self, a: int, b: int) -> int:
        out = self()
        self.clauses += [[-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]]
        return out

    def total(self, xs: list[int], ys: list[int]) -> list[int]:
        """The bits of a sum, lowest first, by ripple carry."""
        bits, carry = [], 0
        for i in range(max(len(xs), len(ys))):
            terms = [*xs[i : i + 1], *ys[i : i + 1], *[carry] * bool(carry)]
            bit, carry = terms[0], 0
            for term in terms[1:]:
                bit, both = self.differ(bit, term), self.both(bit, term)
                carry = -self.both(-carry, -both) if carry else both
            bits.append(bit)
        return bits + [carry] * bool(carry)

    def times(self, xs: list[int], ys: list[int]) -> list[int]:
        bits = [self.both(x, ys[0]) for x in xs]
        for shift, y in enumerate(ys[1:], 1):
            bits[shift:] = self.total(bits[shift:], [self.both(x, y) for x in xs])
        return bits

    def word(self, name: str, width: int) -> list[int]:
        return [self(name, i) for i in range(width)]


def random_edges(rng: random.Random, nodes: int, count: int) -> list[tuple[int, int]]:
    return rng.sample(list(combinations(range(nodes), 2)), count)


def towers(rng: random.Random, blocks: int) -> dict[int, int]:
    """What each block stands on, in two towers. The table is -1."""
    order, cut = rng.sample(range(blocks), blocks), rng.randrange(1, blocks)
    return {block: -1 if i in (0, cut) else order[i - 1] for i, block in enumerate(order)}


def blocks_world(rng: random.Random, blocks: int, steps: int) -> Formula:
    f, places = Formula(), range(-1, blocks)
    for t, state in (0, towers(rng, blocks)), (steps, towers(rng, blocks)):
        f.clauses += [[f("on", b, p, t)] for b, p in state.items()]
    for t, b in product(range(steps + 1), range(blocks)):
        f.exactly_one([f("on", b, p, t) for p in places if p != b])
        f.at_most_one(f("on", a, b, t) for a in range(blocks) if a != b)
    for t in range(steps):
        f.at_most_one(f("move", b, t) for b in range(blocks))
        for b, p in product(range(blocks), places):
            if p != b:
                f.add(-f("on", b, p, t), f("move", b, t), f("on", b, p, t + 1))
                f.clauses += [[-f("on", b, p, t + d), -f("move", p, t)] for d in (0, 1) if p >= 0]
    return f


def colouring(rng: random.Random, nodes: int, edges: int, colours: int) -> Formula:
    f = Formula()
    for node in range(nodes):
        f.exactly_one([f(node, c) for c in range(colours)])
    f.clauses += [[-f(a, c), -f(b, c)] for a, b in random_edges(rng, nodes, edges) for c in range(colours)]
    return f


def latin_cells(rng: random.Random, n: int, holes: float) -> list[tuple[int, int, int]]:
    """The candidates for the holes of a Latin square."""
    square = [[(r + c) % n for c in range(n)] for r in range(n)]
    for _ in range(20 * n * n):
        square = [list(column) for column in zip(*square)]
        (upper, lower), column = rng.sample(square, 2), rng.randrange(n)
        first = upper[column]
        while lower[column] != first:
            after = upper.index(lower[column])
            upper[column], lower[column], column = lower[column], upper[column], after
        upper[column], lower[column] = lower[column], upper[column]
    empty = {(r, c) for r in range(n) for c in range(n) if rng.random() < holes}
    return [
        (r, c, v)
        for (r, c), v in product(sorted(empty), range(n))
        if (r, square[r].index(v)) in empty and ([row[c] for row in square].index(v), c) in empty
    ]


def latin_groups(rng: random.Random, n: int, holes: float) -> Iterable[list[tuple[int, int, int]]]:
    groups: dict[object, list[tuple[int, int, int]]] = defaultdict(list)
    for r, c, v in latin_cells(rng, n, holes):
        for key in (r, c, None), (r, None, v), (None, c, v):
            groups[key].append((r, c, v))
    return groups.values()


def latin_square(rng: random.Random, n: int, holes: float) -> Formula:
    f = Formula()
    for group in latin_groups(rng, n, holes):
        f.exactly_one([f(*cell) for cell in group])
    return f


def factoring(rng: random.Random, width: int) -> Formula:
    f = Formula()
    number = rng.randrange(1 << 2 * width - 2, 1 << 2 * width - 1) | 1
    bits = f.times(f.word("x", width), f.word("y", width))
    f.clauses += [[bit if number >> i & 1 else -bit] for i, bit in enumerate(bits)]
    return f


def miter(f: Formula, left: list[int], right: list[int]) -> Formula:
    f.add(*(f.differ(a, b) for a, b in zip(left, right)))
    return f


def commuting_product(_: random.Random, width: int) -> Formula:
    f = Formula()
    x, y = f.word("x", width), f.word("y", width)
    return miter(f, f.times(x, y), f.times(y, x))


def associating_sum(_: random.Random, width: int) -> Formula:
    f = Formula()
    x, y, z = (f.word(name, width) for name in "xyz")
    return miter(f, f.total(f.total(x, y), z), f.total(x, f.total(y, z)))


def parity(rng: random.Random, width: int) -> Formula:
    f, ends = Formula(), []
    for _turn in range(2):
        out, *rest = rng.sample(f.word("x", width), width)
        for bit in rest:
            out = f.differ(out, bit)
        ends.append([out])
    return miter(f, *ends)


def pigeons(_: random.Random, holes: int) -> Formula:
    f = Formula()
    f.clauses += [[f(p, h) for h in range(holes)] for p in range(holes + 1)]
    for h in range(holes):
        f.at_most_one(f(p, h) for p in range(holes + 1))
    return f


def random_game(rng: random.Random, universal: int, existential: int, clauses: int) -> Formula:
    """Each clause has one universal literal and three others."""
    f = Formula()
    f.universal, others = f.word("x", universal), f.word("y", existential)
    for _ in range(clauses):
        f.add(*(rng.choice((v, -v)) for v in (rng.choice(f.universal), *rng.sample(others, 3))))
    return f


def colouring_game(rng: random.Random, nodes: int, edges: int, switches: int) -> Formula:
    """Is there a 3-colouring, whichever edge of each of some pairs is there?"""
    f = colouring(rng, nodes, edges, 3)
    f.universal = f.word("x", switches)
    for switch, (a, b) in zip(f.universal + [-x for x in f.universal], random_edges(rng, nodes, 2 * switches)):
        f.clauses += [[switch, -f(a, c), -f(b, c)] for c in range(3)]
    return f


def sum_game(_: random.Random, width: int) -> Formula:
    """Is every number the sum of two others?"""
    f = Formula()
    f.universal = f.word("x", width)
    for bit, wanted in zip(f.total(f.word("y", width), f.word("z", width)), f.universal):
        f.clauses += [[-bit, wanted], [bit, -wanted]]
    return f


def as_graph(f: Formula, rng: random.Random) -> Graph:
    """A duel for each variable, and an argument for each clause that its literals attack and that attacks argument 1.

    Argument 2 attacks itself, and is attacked by argument 1 alone. In a game it attacks the existential literals.
    """
    first = 2 * len(f.numbers) + 3
    count = first + len(f.clauses) - 1
    name = [0, 1, 2, *rng.sample(range(3, count + 1), count - 2)]
    literal = {sign * v: 2 * v + 1 + (sign < 0) for v in f.numbers.values() for sign in (1, -1)}
    edges = [(1, 2), (2, 2), *((node, literal[-x]) for x, node in literal.items())]
    edges += [(2, node) for x, node in literal.items() if f.universal and abs(x) not in f.universal]
    for node, clause in enumerate(f.clauses, first):
        edges += [(node, 1), *((literal[x], node) for x in clause)]
    return count, [(name[a], name[b]) for a, b in edges]


Table = dict[str, tuple[Callable[..., Formula], list[tuple[float, ...]]]]

FORMULAS: Table = {
    "blocks": (blocks_world, [(10, 12), (12, 16), (14, 20)]),
    "colouring": (colouring, [(300, 690, 3), (400, 910, 3), (120, 530, 4)]),
    "latin": (latin_square, [(30, 0.42), (33, 0.4), (35, 0.38)]),
    "factoring": (factoring, [(13,), (15,), (17,)]),
    "product": (commuting_product, [(6,), (7,)]),
    "sum": (associating_sum, [(32,), (96,)]),
    "parity": (parity, [(28,), (36,)]),
    "pigeons": (pigeons, [(8,), (9,)]),
}
GAMES: Table = {
    "random": (
        random_game,
        [(20, 40, 200), (20, 60, 330), (30, 60, 280), (30, 100, 600), (40, 40, 150), (60, 50, 160)],
    ),
    "colouring": (colouring_game, [(60, 80, 14), (100, 150, 16), (100, 130, 24), (200, 300, 30)]),
    "sum": (sum_game, [(10,), (13,)]),
}
