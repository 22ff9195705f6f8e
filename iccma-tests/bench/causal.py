"""Causal discovery as general ABA, after Russo, Rapberger and Toni (KR 2024).

A stable extension is a causal graph that agrees with some independence facts. Those come from a random graph, and a
few are turned round, as a statistical test would.
"""

import random
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, permutations

Pair = tuple[int, int]
Fact = tuple[int, int, tuple[int, ...], bool]  # x and y are independent given the set, or not
Term = tuple[object, ...]
Rule = tuple[Term, list[Term]]
# variables, facts, wrong facts
SHAPES = [
    (n, k, wrong)
    for n, counts in ((6, (12, 25)), (7, (20, 45)), (8, (30, 60, 110)), (9, (60, 140)))
    for k in counts
    for wrong in (0, 2)
]


def separated(arrows: set[Pair], x: int, y: int, given: tuple[int, ...]) -> bool:
    """d-separation, read off the moral graph of the ancestors."""
    kept = {x, y, *given}
    while more := {a for a, b in arrows if b in kept} - kept:
        kept |= more
    families = [{b} | {a for a, child in arrows if child == b} for b in kept]
    reached = {x}
    while more := {v for family in families if family & reached for v in family} - reached - {*given}:
        reached |= more
    return y not in reached


def draw_facts(rng: random.Random, n: int, count: int, wrong: int) -> list[Fact]:
    order = rng.sample(range(n), n)
    arrows = set(rng.sample(list(combinations(order, 2)), n + n // 3))
    tests = [
        (x, y, s) for x, y in combinations(range(n), 2) for k in range(3) for s in combinations({*range(n)} - {x, y}, k)
    ]
    return [
        (x, y, s, separated(arrows, x, y, s) != (i < wrong)) for i, (x, y, s) in enumerate(rng.sample(tests, count))
    ]


def paths(near: dict[int, list[int]], so_far: tuple[int, ...], end: int) -> Iterator[tuple[int, ...]]:
    for v in near[so_far[-1]]:
        if v == end:
            yield (*so_far, v)
        elif v not in so_far:
            yield from paths(near, (*so_far, v), end)


def graph_rules(n: int, pairs: list[Pair]) -> Iterator[Rule]:
    for x, y in pairs:
        for own, other in permutations([("arrow", x, y), ("arrow", y, x), ("apart", x, y)], 2):
            yield ("not", own), [other]
        for a, b in (x, y), (y, x):
            yield ("edge", x, y), [("arrow", a, b)]
            yield ("reach", a, b), [("arrow", a, b)]
            yield ("not", ("arrow", a, b)), [("reach", b, a)]
            for c in (c for c in range(n) if c not in (a, b)):
                yield ("reach", a, c), [("arrow", a, b), ("reach", b, c)]


def open_rules(a: int, v: int, b: int, given: tuple[int, ...]) -> Iterator[Rule]:
    """When a path may pass through v, between a and b."""
    head, collides = ("open", a, v, b, given), list[Term]([("arrow", a, v), ("arrow", b, v)])
    if v in given:
        yield head, collides
        return
    yield from ((head, [("arrow", v, out), ("edge", *sorted((v, other)))]) for out, other in ((a, b), (b, a)))
    yield from ((head, [*collides, ("reach", v, z)]) for z in given if z not in (a, b))


def framework(n: int, facts: list[Fact]) -> str:
    pairs = sorted({*combinations(range(n), 2)} - {(x, y) for x, y, _, independent in facts if independent})
    near = {v: [a + b - v for a, b in pairs if v in (a, b)] for v in range(n)}
    assumptions: list[Term] = [a for x, y in pairs for a in (("arrow", x, y), ("arrow", y, x), ("apart", x, y))]
    rules, turns = list(graph_rules(n, pairs)), set[tuple[int, int, int, tuple[int, ...]]]()
    for x, y, given, independent in facts:
        claim, blocked = ("independent", x, y, given), list[Term]()
        for path in paths(near, (x,), y):
            steps = [(min(a, b), v, max(a, b), given) for a, v, b in zip(path, path[1:], path[2:])]
            turns.update(steps)
            blocked.append(("blocked", path, given))
            edges = [("edge", *sorted(pair)) for pair in zip(path, path[1:])]
            rules.append((("not", blocked[-1]), [*edges, *(("open", *step) for step in steps)]))
            rules.append((("not", claim), [("not", blocked[-1])]))
        assumptions += [claim, *blocked]
        rules += [(claim, blocked), (claim if independent else ("not", claim), [])]
    rules += [rule for turn in sorted(turns) for rule in open_rules(*turn)]
    number: dict[Term, int] = defaultdict(lambda: len(number) + 1)
    lines = [f"a {number[a]}" for a in assumptions] + [f"c {number[a]} {number['not', a]}" for a in assumptions]
    lines += [" ".join(map(str, ["r", number[head], *(number[x] for x in body)])) for head, body in rules]
    return "\n".join([f"p aba {len(number)}", *lines, ""])


def causal_aba(rng: random.Random, n: int, count: int, wrong: int) -> str:
    return framework(n, draw_facts(rng, n, count, wrong))
