#!/usr/bin/env python3
"""Checks that the formula of a proof says no more than a question does.

    check_formula.py [--checker COMMAND] FRAMEWORK TASK FORMULA [QUERY]

FRAMEWORK is an AF under `p af N`, or as plain facts `arg(a).` and `att(a,b).` It exits 0 if each clause of FORMULA
holds of every extension that would contradict the answer. With --checker, that DRAT checker must also accept the
refutation beside FORMULA, for just the clauses that were checked. It shares no code with dipole.
"""

import re
import shlex
import subprocess
import sys
import tempfile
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


def checked_clauses(formula: Path, attackers: Attackers, task: str, query: int) -> list[list[int]]:
    """Lines end as they do for a DRAT checker, and the header must be true."""
    header, *lines = (line.split() for line in formula.read_bytes().split(b"\n"))
    permitted = set(map(frozenset, allowed(attackers, task[:2], task[3:], query)))
    clauses: list[list[int]] = []
    members: set[int] = set()
    for words in lines:
        is_defence_line = words[:2] == [b"c", b"defence"]
        if not words or words[0] == b"c" and not is_defence_line:
            continue
        numbers = [int(word) for word in words if re.fullmatch(rb"0|-?[1-9][0-9]{0,9}", word)]
        if len(numbers) != len(words) - 2 * is_defence_line:
            sys.exit(f"this is no clause: {b' '.join(words[:12])!r}")
        if is_defence_line:
            members.update(numbers)
            continue
        if members:
            if task != "DS-PR" or not members <= attackers.keys() or not is_defence(attackers, members, query):
                sys.exit(f"{sorted(members)[:12]} is no defence of the query")
            permitted.add(frozenset(len(attackers) + a for a in members))
            members = set()
        if numbers[-1] != 0 or frozenset(numbers[:-1]) not in permitted:
            sys.exit(f"the question does not give the clause {' '.join(map(str, numbers[:12]))}")
        clauses.append(numbers)
    if header != (wanted := f"p cnf {2 * len(attackers)} {len(clauses)}").encode().split():
        sys.exit(f"the first line must be `{wanted}`")
    return clauses


def is_refuted(checker: str, variables: int, clauses: list[list[int]], refutation: Path) -> bool:
    with tempfile.NamedTemporaryFile("w", suffix=".cnf") as formula:
        formula.write(f"p cnf {variables} {len(clauses)}\n")
        formula.writelines(" ".join(map(str, clause)) + "\n" for clause in clauses)
        formula.flush()
        try:
            done = subprocess.run([*shlex.split(checker), formula.name, refutation], capture_output=True, check=False)
        except OSError as error:
            sys.exit(f"cannot run the checker: {error}")
    return b"s VERIFIED" in done.stdout.splitlines()


def main(checker: str | None, framework: str, task: str, formula: str, name: str = "") -> None:
    numbers, attackers = read(Path(framework).read_text())
    if not re.fullmatch("(SE|EX|NE|DC|DS)-(AD|CO|PR|ST)", task) or task == "DS-AD":
        sys.exit(f"{task} has no proofs")
    if task[0] == "D" and name not in numbers:
        sys.exit("the query is no argument")
    clauses = checked_clauses(Path(formula), attackers, task, numbers.get(name, 0))
    if checker and not is_refuted(checker, 2 * len(attackers), clauses, Path(formula).with_suffix(".drat")):
        sys.exit("the checker rejects the refutation")
    print("proved" if checker else "the formula fits")


if __name__ == "__main__":
    has_checker = sys.argv[1:2] == ["--checker"]
    rest = sys.argv[3 if has_checker else 1 :]
    if len(rest) not in (3, 4):
        sys.exit(__doc__)
    main(sys.argv[2] if has_checker else None, *rest)
