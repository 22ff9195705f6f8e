"""Logic programs as flat ABA, whose stable extensions are their solutions."""

import random
from collections import defaultdict
from collections.abc import Callable
from itertools import combinations, permutations, product
from typing import Any

from formulas import Formula, blocks_world, colouring, factoring, latin_square

Atom = Any


class Program:
    """A normal logic program. A body's `("not", atom)` is an assumption, whose contrary is the atom."""

    def __init__(self) -> None:
        self.rules: list[tuple[Atom, ...]] = []

    def add(self, head: Atom, *body: Atom) -> None:
        self.rules.append((head, *body))

    def choose(self, atom: Atom) -> None:
        self.add(atom, ("not", ("off", atom)))
        self.add(("off", atom), ("not", atom))

    def never(self, *body: Atom) -> None:
        self.add("fail", ("not", "fail"), *body)

    def exactly_one(self, atoms: list[Atom]) -> None:
        self.never(*(("not", atom) for atom in atoms))
        for pair in combinations(atoms, 2):
            self.never(*pair)

    def as_aba(self, rng: random.Random) -> str:
        assumptions = list(dict.fromkeys(x for rule in self.rules for x in rule if x[0] == "not"))
        names = list(dict.fromkeys([*(x for rule in self.rules for x in rule), *(a[1] for a in assumptions)]))
        number = dict(zip(names, rng.sample(range(1, len(names) + 1), len(names))))
        lines = [f"a {number[a]}" for a in assumptions] + [f"c {number[a]} {number[a[1]]}" for a in assumptions]
        lines += [" ".join(["r", *(str(number[x]) for x in rule)]) for rule in dict.fromkeys(self.rules)]
        return "\n".join([f"p aba {len(names)}", *lines, ""])


def tour(edges: set[tuple[int, int]]) -> Program:
    """A Hamiltonian cycle, whose reachability is a circle of rules."""
    p = Program()
    ends: dict[tuple[str, int], list[Atom]] = defaultdict(list)
    for a, b in sorted(edges):
        p.choose(("go", a, b))
        p.add(("reached", b), ("go", a, b), *[("reached", a)] * bool(a))
        ends["from", a].append(("go", a, b))
        ends["to", b].append(("go", a, b))
    for (_, node), atoms in ends.items():
        p.exactly_one(atoms)
        p.never(("not", ("reached", node)))
    return p


def random_tour(rng: random.Random, nodes: int, extra: int) -> Program:
    order = rng.sample(range(nodes), nodes)
    edges = {*zip(order, order[1:] + order[:1]), *((a, b) for a, b in (rng.sample(order, 2) for _ in range(extra)))}
    return tour(edges | {(b, a) for a, b in edges})


def knights_tour(_: random.Random, n: int) -> Program:
    squares = permutations(product(range(n), repeat=2), 2)
    return tour({(n * a + b, n * c + d) for (a, b), (c, d) in squares if abs((a - c) * (b - d)) == 2})


def queens(rng: random.Random, n: int, blocked: float) -> Program:
    p = Program()
    cells = [("queen", r, c) for r in range(n) for c in range(n) if rng.random() >= blocked]
    for cell in cells:
        p.choose(cell)
    for axis, line in product((1, 2), range(n)):
        p.exactly_one([cell for cell in cells if cell[axis] == line])
    for a, b in combinations(cells, 2):
        if abs(a[1] - b[1]) == abs(a[2] - b[2]):
            p.never(a, b)
    return p


def as_program(build: Callable[..., Formula]) -> Callable[..., Program]:
    def program(rng: random.Random, *shape: float) -> Program:
        f, p = build(rng, *shape), Program()
        for v in f.numbers.values():
            p.choose(("is", v))
        for clause in f.clauses:
            p.never(*(("is", -x) if x < 0 else ("not", ("is", x)) for x in clause))
        return p

    return program


PROGRAMS: dict[str, tuple[Callable[..., Program], list[tuple[float, ...]]]] = {
    "tour": (random_tour, [(150, 150), (400, 400), (1000, 1000)]),
    "knight": (knights_tour, [(10,), (16,), (24,)]),
    "queens": (queens, [(30, 0.5), (40, 0.8), (50, 0.83)]),
    "blocks": (as_program(blocks_world), [(10, 12), (12, 16)]),
    "colouring": (as_program(colouring), [(300, 690, 3), (120, 530, 4)]),
    "latin": (as_program(latin_square), [(30, 0.42), (33, 0.4)]),
    "factoring": (as_program(factoring), [(13,), (15,)]),
}
