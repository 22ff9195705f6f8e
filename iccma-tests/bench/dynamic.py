"""The dynamic track: a script of changes and queries, replayed on an IPAFAIR library.

A third of a framework, around its query, is fixed. Another third is present at the start. Each of 64 rounds asks the
same 16 queries, then adds or deletes 32 other arguments. Run as a program, it replays one script.
"""

import ctypes
import hashlib
import random
import sys
import time
from array import array
from pathlib import Path

from families import Edges, Graph

SEMANTICS = ["AD", "CO", "PR", "ST", "SST", "STG", "ID"]
ASK, ADD, DELETE, ATTACK = range(4)


def script(graph: Graph, query: int, rng: random.Random) -> bytes:
    """Three numbers for each call: its kind and two arguments."""
    n, edges = graph
    touching: list[Edges] = [[] for _ in range(n + 1)]
    for edge in edges:
        for end in set(edge):
            touching[end].append(edge)
    by_distance, seen = [query], {query}
    for a in by_distance:
        fresh = sorted({end for edge in touching[a] for end in edge} - seen)
        seen.update(fresh)
        by_distance += fresh
    by_distance += sorted(set(range(1, n + 1)) - seen)
    third = max(1, n // 3)
    fixed, inside, outside = by_distance[:third], by_distance[third : 2 * third], by_distance[2 * third :]
    queries, present, calls = [query, *rng.choices(fixed, k=15)], set[int](), array("i")

    def add(a: int) -> None:
        present.add(a)
        calls.extend((ADD, a, 0))
        calls.extend(x for s, t in touching[a] if s in present and t in present for x in (ATTACK, s, t))

    for a in fixed + inside:
        add(a)
    for _ in range(64):
        calls.extend(x for q in queries for x in (ASK, q, 0))
        for _ in range(32 if inside or outside else 0):
            if rng.randrange(len(inside) + len(outside)) < len(outside):
                inside.append(outside.pop(rng.randrange(len(outside))))
                add(inside[-1])
            else:
                outside.append(inside.pop(rng.randrange(len(inside))))
                present.remove(outside[-1])
                calls.extend((DELETE, outside[-1], 0))
    return calls.tobytes()


def replay(path: str, task: str, calls: "array[int]") -> tuple[float, str]:
    """The CPU time of the calls alone, and a digest of the answers."""
    library = ctypes.CDLL(path)
    library.ipafair_init.restype = ctypes.c_void_p
    solver = ctypes.c_void_p(library.ipafair_init())
    library.ipafair_set_semantics(solver, SEMANTICS.index(task[3:]))
    solve = library.ipafair_solve_cred if task[:2] == "DC" else library.ipafair_solve_skept
    answers, numbers, start = [], iter(calls), time.process_time()
    for kind, first, second in zip(numbers, numbers, numbers):
        if kind == ATTACK:
            library.ipafair_add_attack(solver, first, second)
        elif kind == ASK:
            library.ipafair_assume(solver, first)
            answers.append({10: "Y", 20: "N"}[solve(solver)])
        else:
            (library.ipafair_add_argument if kind == ADD else library.ipafair_del_argument)(solver, first)
    seconds = time.process_time() - start
    return seconds, f"{answers.count('Y')}-yes-{hashlib.sha256(''.join(answers).encode()).hexdigest()[:10]}"


if __name__ == "__main__":
    print(*replay(sys.argv[1], sys.argv[2], array("i", Path(sys.argv[3]).read_bytes())))
