#!/usr/bin/env python3
"""Checks that the formula of a proof says no more than a question does.

    check_formula.py FRAMEWORK TASK FORMULA [QUERY]

FRAMEWORK is an AF under `p af N`, or as plain facts `arg(a).` and `att(a,b).` It exits 0 if each clause of FORMULA
holds of every extension that would contradict the answer. It shares no code with dipole.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

Attackers = dict[int, set[int]]


def read(text: str) -> tuple[dict[str, int], Attackers]:
    """The number of each name, in the order of declaration, and the attackers of each number."""
    rows = [line.split() for line in text.splitlines() if line.strip() and not line.startswith("#")]
    if rows and rows[0][:2] == ["p", "af"]:
        names, attacks = [str(a) for a in range(1, int(rows[0][2]) + 1)], rows[1:]
    else:
        name = r"\s*([^\s(),%]+)\s*"
        argument, attack = rf"arg\({name}\)\.", rf"att\({name},{name}\)\."
        if rest := re.sub(f"{argument}|{attack}", "", text).strip():
            sys.exit(f"this is no plain fact: {rest[:40]}")
        names, attacks = re.findall(argument, text), re.findall(attack, text)
    numbers = {name: number for number, name in enumerate(dict.fromkeys(names), 1)}
    attackers: Attackers = {a: set() for a in numbers.values()}
    for b, a in attacks:
        attackers[numbers[a]].add(numbers[b])
    return numbers, attackers


def allowed(attackers: Attackers, problem: str, semantics: str, query: int) -> Iterator[list[int]]:
    """Variable a says that a is in a complete extension, and n + a that the extension attacks it."""
    n = len(attackers)
    for a, own in attackers.items():
        yield from ([-a, -n - a], [-n - a, *own], [a, *(-n - b for b in own)])
        yield from (clause for b in own for clause in ([-b, n + a], [-a, n + b], [-a, -b]))
        if semantics == "ST":
            yield from ([a, n + a], [a, *own])
    yield from {"NE": [list(attackers)], "DC": [[query]], "DS": [[-query]]}.get(problem, [])


def is_defence(attackers: Attackers, members: set[int], query: int) -> bool:
    """A preferred extension that lacks the query attacks each admissible set that holds it."""
    threats = {b for a in members for b in attackers[a]}
    return query in members and not threats & members and all(attackers[b] & members for b in threats)


def main(framework: str, task: str, formula: str, name: str = "") -> None:
    numbers, attackers = read(Path(framework).read_text())
    if not re.fullmatch("(SE|EX|NE|DC|DS)-(AD|CO|PR|ST)", task) or task == "DS-AD":
        sys.exit(f"{task} has no proofs")
    if task[0] == "D" and name not in numbers:
        sys.exit("the query is no argument")
    query = numbers.get(name, 0)
    clauses = set(map(frozenset, allowed(attackers, task[:2], task[3:], query)))
    for words in map(str.split, Path(formula).read_text().splitlines()):
        if words[:2] == ["c", "defence"]:
            members = set(map(int, words[2:]))
            if task != "DS-PR" or not is_defence(attackers, members, query):
                sys.exit(f"{sorted(members)} is no defence of the query")
            clauses.add(frozenset(len(attackers) + a for a in members))
        elif not words or words[0] in ("c", "p"):
            continue
        elif words[-1] != "0" or frozenset(map(int, words[:-1])) not in clauses:
            sys.exit(f"the question does not give the clause {' '.join(words[:12])}")
    print("the formula fits")


if __name__ == "__main__":
    if len(sys.argv) not in (4, 5):
        sys.exit(__doc__)
    main(*sys.argv[1:])
