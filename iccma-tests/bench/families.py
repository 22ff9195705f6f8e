"""Seeded generators of frameworks, and the sizes that the suites use."""

import random
from collections.abc import Callable
from itertools import combinations, product

Edges = list[tuple[int, int]]
Graph = tuple[int, Edges]  # arguments are 1..n
Bipolar = tuple[int, Edges, Edges]


def either_way(rng: random.Random, a: int, b: int) -> tuple[int, int]:
    return (a, b) if rng.random() < 0.5 else (b, a)


def erdos_renyi(rng: random.Random, n: int, p: float) -> Graph:
    return n, [either_way(rng, a, b) for a in range(1, n + 1) for b in range(1, a) if rng.random() < p]


def watts_strogatz(rng: random.Random, n: int, k: int, rewire: float) -> Graph:
    pairs = [
        (a, rng.randrange(n) if rng.random() < rewire else (a + d) % n) for a in range(n) for d in range(1, k // 2 + 1)
    ]
    return n, [either_way(rng, a + 1, b + 1) for a, b in pairs if a != b]


def barabasi_albert(rng: random.Random, n: int, mutual: float) -> Graph:
    ends, edges = [1], []
    for a in range(2, n + 1):
        b = rng.choice(ends)
        ends += [a, b]
        edges += [(a, b), (b, a)] if rng.random() < mutual else [either_way(rng, a, b)]
    return n, edges


def communities(rng: random.Random, size: int, p: float, count: int, link: float) -> Graph:
    """A binary tree of random communities, each attacking its children."""
    edges = []
    for c in range(count):
        base, parent = c * size, (c - 1) // 2 * size
        members = range(1, size + 1)
        edges += [(base + a, base + b) for a in members for b in members if a != b and rng.random() < p]
        if c:
            edges += [(parent + a, base + b) for a in members for b in members if rng.random() < link]
    return size * count, edges


def nearly_acyclic(rng: random.Random, n: int, degree: int) -> Graph:
    edges = [(rng.randrange(1, b), b) for b in range(2, n + 1) for _ in range(degree)]
    return n, edges + [(b, a) for a, b in rng.sample(edges, 12)]


def ladder(_: random.Random, rungs: int) -> Graph:
    """AdmBuster's shape: one long grounded derivation."""
    top = 2 * rungs + 2
    edges = [(2, 1), (3, 1), (top, top - 1), (top, top - 2)]
    edges += [(2 * r + 2 + x, 2 * r + y) for r in range(1, rungs) for x in (0, 1) for y in (0, 1)]
    return top, edges


def range_chain(_: random.Random, n: int) -> Graph:
    """SemBuster's shape: n + 1 preferred extensions, one of them semi-stable."""
    edges = []
    for i in range(1, n + 1):
        edges += [(i, i), (n + i, 2 * n + i), (2 * n + i, n + i)]
        edges += [(n + i, j) for j in range(1, i + 1)]
        edges += [(n + i, n + j) for j in range(1, i)]
    return 3 * n, edges


def three_sat(rng: random.Random, variables: int, ratio: float) -> Graph:
    """Argument 1 is credulously accepted exactly when a random 3-CNF is satisfiable."""
    first = 2 * variables + 2
    edges = [(2 * v + s, 2 * v + 1 - s) for v in range(1, variables + 1) for s in (0, 1)]
    clauses = range(first, first + int(variables * ratio))
    for c in clauses:
        edges += [(2 * v + rng.randrange(2), c) for v in rng.sample(range(1, variables + 1), 3)]
        edges += [(c, 1), (c, c)]
    edges += [(clauses.stop, clauses.stop), (1, clauses.stop)] + [(clauses.stop, x) for x in range(2, first)]
    return clauses.stop, edges


def with_supports(rng: random.Random, graph: Graph, share: float) -> Bipolar:
    n, attacks = graph
    return n, attacks, [(rng.randint(1, n), rng.randint(1, n)) for _ in range(int(n * share))]


def support_chains(rng: random.Random, chains: int, length: int) -> Bipolar:
    """Long chains of support, whose transitive closure is quadratic."""
    n = chains * length
    supports = [(a, a + 1) for a in range(1, n) if a % length]
    ends = [c * length for c in range(1, chains + 1)]
    attacks = [e for a, b in zip(ends[::2], ends[1::2]) for e in ((a, b), (b, a))]
    return n, attacks + [(rng.randint(1, n), rng.randint(1, n)) for _ in range(chains)], supports


def flatten(n: int, attacks: Edges, supports: Edges) -> Graph:
    """Whoever attacks b also attacks every argument whose closure holds b."""
    supporters: dict[int, list[int]] = {}
    for a, b in supports:
        supporters.setdefault(b, []).append(a)
    edges = []
    for attacker, target in attacks:
        reached, todo = {target}, [target]
        while todo:
            fresh = [a for a in supporters.get(todo.pop(), ()) if a not in reached]
            reached.update(fresh)
            todo += fresh
        edges += [(attacker, a) for a in reached]
    return n, edges


def flat_aba(rng: random.Random, atoms: int, share: float, rules: int, body: int) -> str:
    """The shape of the ICCMA'23 ABA track: random rules, with cycles."""
    count = round(atoms * share)
    lines = [f"p aba {atoms}"] + [f"a {a}" for a in range(1, count + 1)]
    lines += [f"c {a} {rng.randint(1, atoms)}" for a in range(1, count + 1)]
    for head in range(count + 1, atoms + 1):
        for _ in range(rng.randint(1, rules)):
            picked = [x for x in rng.sample(range(1, atoms + 1), rng.randint(1, body)) if x != head]
            lines.append(" ".join(map(str, ["r", head, *(picked or [1])])))
    return "\n".join(lines) + "\n"


def plus_aba(rng: random.Random, atoms: int, share: float, width: int, density: float) -> str:
    """Likewise as ASPforABA's facts, with each pair of a hidden ranking stated as a preference or not."""
    count = int(atoms * share)
    lines = [f"assumption(s{a}). contrary(s{a},s{rng.randint(count + 1, atoms)})." for a in range(1, count + 1)]
    heads = [head for head in range(count + 1, atoms + 1) for _ in range(rng.randint(1, width))]
    for rule, head in enumerate(heads):
        body = rng.sample(range(1, atoms + 1), rng.randint(1, width))
        lines += [f"head({rule},s{head}).", *(f"body({rule},s{premise})." for premise in body)]
    ranking = rng.sample(range(1, count + 1), count)
    lines += [f"preferred(s{a},s{b})." for a, b in combinations(ranking, 2) if rng.random() < density]
    return "\n".join(lines) + "\n"


def paper_aba(rng: random.Random, sentences: int) -> str:
    """The shape of the paper's evaluation. Heads that are neither assumptions nor contraries are left out."""
    count = round(0.37 * sentences)
    contraries = [rng.randrange(sentences) for _ in range(count)]
    lines = [f"myAsm(s{a})." for a in range(count)] + [f"contrary(s{a}, s{c})." for a, c in enumerate(contraries)]
    bipolar_heads = {*range(count), *contraries}
    for head in rng.sample(range(sentences), sentences // 2):
        if head in bipolar_heads:
            bodies = dict.fromkeys(rng.choices(range(count), k=rng.randint(2, sentences // 8)))
            lines += [f"myRule(s{head}, [s{body}])." for body in bodies]
    return "\n".join(lines) + "\n"


AF_FAMILIES: list[tuple[Callable[..., Graph], list[tuple[float, ...]]]] = [
    (erdos_renyi, [(200, 0.3), (250, 0.15), (300, 0.1), (300, 0.5), (350, 0.7), (400, 0.02)]),
    (watts_strogatz, [(200, 16, 0.3), (300, 12, 0.5), (300, 24, 0.3), (400, 10, 0.7), (400, 16, 0.1)]),
    (barabasi_albert, [(80, 0.5), (120, 0.3), (160, 0.2)]),
    (communities, [(40, 0.15, 15, 0.01), (125, 0.5, 15, 0.2), (150, 0.1, 31, 0.2), (175, 0.2, 63, 0.2)]),
    (nearly_acyclic, [(20_000, 40), (300_000, 4)]),
    (ladder, [(500_000,)]),
    (range_chain, [(200,), (800,)]),
    (three_sat, [(150, 4.2), (200, 4.3), (230, 4.3)]),
]
BIPOLAR_FAMILIES: dict[str, Callable[[random.Random], Bipolar]] = {
    "er_300_0.1": lambda r: with_supports(r, erdos_renyi(r, 300, 0.1), 0.2),
    "er_400_0.03": lambda r: with_supports(r, erdos_renyi(r, 400, 0.03), 0.3),
    "er_600_0.02": lambda r: with_supports(r, erdos_renyi(r, 600, 0.02), 0.6),
    "ws_400_16": lambda r: with_supports(r, watts_strogatz(r, 400, 16, 0.3), 0.3),
    "ws_600_8": lambda r: with_supports(r, watts_strogatz(r, 600, 8, 0.5), 0.4),
    "ba_140": lambda r: with_supports(r, barabasi_albert(r, 140, 0.5), 0.3),
    "chains_12_20000": lambda r: support_chains(r, 12, 20_000),
}
ABA_SHAPES = [(n, s, r, b) for n in (500, 2000, 5000) for s in (0.1, 0.3) for r in (5, 10) for b in (5, 10)]
PAPER_SIZES = range(16, 3249, 8)
PLUS_SHAPES: list[tuple[float, ...]] = list(product((60, 150, 400), (0.15, 0.3), (5, 10), (0.05, 0.4)))
