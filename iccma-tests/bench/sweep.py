"""Ten times an easy framework should cost about ten times as much, in time and in memory.

Each task runs on each shape at three sizes. The report lists the runs that grow faster than that.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from families import Edges, Graph
from measure import Usage
from results import table

SIZES = [10_000, 100_000, 1_000_000]
STEEPEST = 30  # the growth for each tenfold: caches alone can double it, and a quadratic cost gives 100
FLOORS = (0.01, 20)  # seconds and megabytes below which nothing can be told
FLAT = ["AD", "CO", "PR", "ST", "SETST", "ID", "GR", "SST", "STG", "EG", "CF", "NA"]
BIPOLAR, GENERAL, ABSTRACT = [*FLAT[:6], "CF", "NA"], [*FLAT[:5], "CF", "NA"], [*FLAT, "CF2", "STG2"]

Measure = Callable[[list[str]], Usage]


def both_ways(edges: Edges) -> Edges:
    return edges + [(b, a) for a, b in edges]


def path(n: int) -> Edges:
    return [(a, a + 1) for a in range(1, n)]


def star(n: int) -> Edges:
    return [(1, a) for a in range(2, n + 1)]


def tree(n: int) -> Edges:
    return [(a // 2, a) for a in range(2, n + 1)]


def grid(n: int) -> Edges:
    return [(a, a + 1) for a in range(1, n) if a % 4] + [(a, a + 4) for a in range(1, n - 3)]


def rings(size: int, links: Callable[[int], Edges], n: int, outlet: int = 1) -> Graph:
    """Circles of attacks, linked in some shape from the argument `outlet` of one to the first of another."""
    count = n // size
    own = [(size * c + i + 1, size * c + (i + 1) % size + 1) for c in range(count) for i in range(size)]
    return size * count, own + [(size * (a - 1) + outlet, size * (b - 1) + 1) for a, b in links(count)]


def af(graph: Graph) -> str:
    return f"p af {graph[0]}\n" + "".join(f"{a} {b}\n" for a, b in graph[1])


def baf(links: Callable[[int], Edges], n: int) -> str:
    """Supports in some shape, whose ends attack each other's rival."""
    attacks = both_ways([(1, n - 1), (n - 2, n)])
    return af((n, attacks)).replace("af", "baf") + "".join(f"s {a} {b}\n" for a, b in links(n - 2))


def rules(links: Callable[[int], Edges], assumptions: int, n: int) -> str:
    """Rules in some shape, and one with two premises for the contrary of an assumption apart from them."""
    lines = [f"p aba {n + 2}", *(f"a {a}" for a in [*range(1, assumptions + 1), n + 1])]
    lines += [f"c {n + 1} {n + 2}", f"c 1 {n + 1}", f"r {n + 2} {n - 1} {n}"]
    return "\n".join(lines + [f"r {b} {a}" for a, b in links(n)]) + "\n"


@dataclass
class Shape:
    name: str
    text: Callable[[int], str]
    semantics: list[str]


def shapes() -> Iterator[Shape]:
    def linked(name: str, links: Callable[[int], Edges]) -> Iterator[Shape]:
        yield Shape(f"{name}_of_attacks", lambda n: af((n, links(n))), ABSTRACT)
        yield Shape(f"{name}_of_mutual_attacks", lambda n: af((n, both_ways(links(n)))), ABSTRACT)
        yield Shape(f"{name}_of_duels", lambda n: af(rings(2, links, n)), ABSTRACT)
        yield Shape(f"{name}_of_triangles", lambda n: af(rings(3, links, n)), ABSTRACT)
        yield Shape(f"{name}_of_turned_duels", lambda n: af(rings(2, links, n, 2)), ABSTRACT)
        yield Shape(f"{name}_of_turned_triangles", lambda n: af(rings(3, links, n, 3)), ABSTRACT)
        yield Shape(f"{name}_of_supports", lambda n: baf(links, n), BIPOLAR)
        yield Shape(f"{name}_of_rules", lambda n: rules(links, 1, n), FLAT)
        yield Shape(f"{name}_of_assumptions", lambda n: rules(links, n, n), GENERAL)

    for links in path, star, tree, grid:
        yield from linked(links.__name__, links)
    yield Shape("many_duels", lambda n: af(rings(2, lambda _: [], n)), ABSTRACT)
    yield Shape("many_triangles", lambda n: af(rings(3, lambda _: [], n)), ABSTRACT)


def calls(shape: Shape) -> Iterator[str]:
    """MIDDLE and LAST stand for a query, CHANGES for a file of changes that bear on no answer."""
    for semantics in shape.semantics:
        yield f"SE-{semantics}"
        yield from (f"{problem}-{semantics} -a {query}" for problem in ("DC", "DS") for query in ("1", "MIDDLE"))
        yield f"VER-{semantics} --set 1"
    yield from ("SE-PR --labels", "SE-PR --output dot", "DS-PR -a MIDDLE --explain")
    if shape.name in ("path_of_duels", "path_of_turned_duels", "many_duels"):
        yield "CE-ST"
    if shape.name == "path_of_attacks":
        yield from (f"DS-{semantics}-D -a MIDDLE -m CHANGES" for semantics in ("PR", "ST"))


def is_steep(small: Usage, large: Usage) -> bool:
    pairs = zip((small.seconds, small.megabytes), (large.seconds, large.megabytes), FLOORS)
    return bool(large.failure) or any(after > STEEPEST * max(before, floor) for before, after, floor in pairs)


def sweep(dipole: str, only: str, sizes: list[int], scratch: Path, measure: Measure) -> str:
    """The report, which is empty if nothing matches. A task is not tried beyond a size at which it is steep."""
    file, changes = scratch / "shape", scratch / "changes"
    rows, count = [], 0
    for shape in shapes():
        runs: dict[str, list[Usage]] = {call: [] for call in calls(shape) if re.search(only, f"{shape.name} {call}")}
        count += len(runs)
        for n in sizes if runs else []:
            file.write_text(shape.text(n))
            changes.write_text("".join(f"+{a} {a + 3}\n-{a} {a + 3}\n" for a in range(1, n - 3, n // 1000 * 2)))
            for call, usages in list(runs.items()):
                words = call.replace("MIDDLE", str(n // 2)).replace("CHANGES", str(changes)).split()
                usages.append(measure([dipole, "-f", str(file), "-p", *words]))
                if is_steep(usages[max(len(usages) - 2, 0)], usages[-1]):
                    costs = [usage.failure or f"{usage.seconds:.2f} s, {usage.megabytes:.0f} MB" for usage in usages]
                    rows.append([shape.name, call, *costs, *[""] * (len(sizes) - len(costs))])
                    del runs[call]
    steep = "\n" + table(["shape", "task", *map(str, sizes)], rows) if rows else ""
    return f"## Growth\n\n{len(rows)} of {count} tasks grow faster than their input.\n{steep}" if count else ""
