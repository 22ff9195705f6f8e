"""General engines as peers: clasp on a ground program, Ganak on clauses, and others' encodings on clingo.

The time to encode is not counted, nor the start of Python. Run as a program, this makes one call from Python, and
prints its time and its answer; or it restates the output of clasp.
"""

import importlib
import shlex
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from solvers import Entrant, SelfTimed, listing

ENCODINGS = {"NA": "nai/naive.dl", "CF2": "cf2/cf2.dl", "STG2": "stg2/stage2.lp"}


def ground_program(text: str, is_stable: bool, demand: int) -> str:
    """For `p aba`, in aspif. Atom x says that the set derives x, and n + x that its unattacked assumptions may.

    With no demand, the assumptions of a model are shown.
    """
    lines = [line.split() for line in text.splitlines()]
    n, contraries = int(lines[0][2]), defaultdict(list)
    rules = [([int(line[1])], [*map(int, line[2:])]) for line in lines if line[0] == "r"]
    for line in lines:
        if line[0] == "c":
            contraries[int(line[1])].append(int(line[2]))
    if not is_stable:
        rules += [([n + head], [n + x for x in body]) for [head], body in rules]
    choices, shown = [], []
    for a in (int(line[1]) for line in lines if line[0] == "a"):
        rules.append(([a if is_stable else n + a], [-x for x in contraries[a]]))
        rules += [([], [a, x]) for x in contraries[a]]
        shown += [] if demand else [f"4 {len(str(a))} {a} 1 {a}"]
        if not is_stable:
            choices.append(f"1 1 1 {a} 0 0")
            rules += [([], [a, n + x]) for x in contraries[a]]
    if demand:
        rules.append(([], [-demand]))
    statements = [" ".join(map(str, [1, 0, len(head), *head, 0, len(body), *body])) for head, body in rules]
    return "\n".join(["asp 1 0 0", *choices, *statements, *shown, "0\n"])


class Clasp(Entrant):
    def __init__(self, command: str) -> None:
        self.name, self.command = "clasp", shlex.split(command)
        self.stamp = command

    def version_call(self) -> list[str]:
        return [*self.command, "--version"]

    @staticmethod
    def takes(kind: str, task: str) -> bool:
        """Only in a flat framework does every admissible set grow to a complete one."""
        return kind in ("aba", "nonflat") and task in ("SE-ST", "DC-ST", "DS-ST") or (kind, task) == ("aba", "DC-CO")

    def enters(self, suite: str, task: str) -> bool:
        is_flat = suite in ("large-aba", "tuning", "aba", "programs")
        return self.takes("aba" if is_flat else "nonflat" if suite == "causal" else "", task)

    def call(self, task: str, files: dict[str, Path], query: int) -> list[str]:
        program, demand = files["aba"].with_suffix(f".{task}"), {"SE": 0, "DC": query, "DS": -query}[task[:2]]
        program.write_text(ground_program(files["aba"].read_text(), task.endswith("ST"), demand))
        return [*self.command, "--verbose=0", str(program)]

    def restating_call(self, task: str) -> list[str]:
        return [sys.executable, "-B", __file__, "restate", task]


def restate(task: str, output: str) -> str:
    """clasp prints a model, if there is one, and then its verdict."""
    *model, verdict = output.split() or [""]
    said = {"SE": (" ".join(["w", *model]), "NO"), "DC": ("YES", "NO"), "DS": ("NO", "YES")}[task[:2]]
    return dict(zip(["SATISFIABLE", "UNSATISFIABLE"], said)).get(verdict, "")


class Ganak(SelfTimed):
    """`python` must have pyganak."""

    def __init__(self, python: str) -> None:
        self.name, self.python, self.command = "ganak", python, [python]

    def enters(self, suite: str, task: str) -> bool:
        return suite == "count"

    def call(self, task: str, files: dict[str, Path], query: int) -> list[str]:
        return [self.python, "-B", __file__, task, str(files["i23"])]


class Aspartix(SelfTimed):
    """From `PYTHON FOLDER`: a Python that has clingo, and the folder of ASPARTIX's encodings."""

    def __init__(self, spec: str) -> None:
        self.name, (self.python, self.folder) = "aspartix", shlex.split(spec)
        self.command = [self.python, self.folder]

    def enters(self, suite: str, task: str) -> bool:
        return suite == "naive"

    def call(self, task: str, files: dict[str, Path], query: int) -> list[str]:
        return [self.python, "-B", __file__, task, str(files["apx"]), self.folder, f"a{query}"]


class AspForAba(SelfTimed):
    """From `PYTHON FOLDER`: a Python that has clingo, and the folder of ASPforABA's encodings for ABA+."""

    def __init__(self, spec: str) -> None:
        self.name, (self.python, self.folder) = "aspforaba+", shlex.split(spec)
        self.command = [self.python, self.folder]

    def enters(self, suite: str, task: str) -> bool:
        return suite == "preferences" and task in ("SE-ST", "DC-AD")

    def call(self, task: str, files: dict[str, Path], query: int) -> list[str]:
        return [self.python, "-B", __file__, f"+{task}", str(files["pl"]), self.folder, f"s{query}"]


def clauses(text: str, semantics: str) -> Iterator[list[int]]:
    """Variable a says that a is in the extension, and n + a that the extension attacks it."""
    header, *rows = map(str.split, text.splitlines())
    n, attackers = int(header[2]), defaultdict(list)
    for attacker, target in rows:
        attackers[int(target)].append(int(attacker))
    for a in range(1, n + 1):
        own = attackers[a]
        yield from (clause for b in own for clause in ([-a, -b], [-b, n + a], [-a, n + b]))
        yield [-n - a, *own]
        yield from {"ST": [[a, *own]], "CO": [[a, *(-n - b for b in own)]], "AD": []}[semantics]


def count(task: str, file: str) -> tuple[float, str]:
    counter = importlib.import_module("pyganak").Counter()
    for clause in clauses(Path(file).read_text(), task[3:]):
        counter.add_clause(sorted(set(clause)))
    start = time.process_time()
    number = counter.count()
    return time.process_time() - start, str(number)


def ask_clingo(task: str, file: str, folder: str, query: str) -> tuple[float, str]:
    """A listing is timed without its output. It is then made again for the comparison, if it is short."""
    control = importlib.import_module("clingo").Control(["0" if task[:2] == "EE" else "1", "--warn=none"])
    start = time.process_time()
    control.load(f"{folder}/{ENCODINGS[task[3:]]}")
    control.load(file)
    control.add("base", [], f":- not in({query})." if task[:2] == "DC" else "")
    control.ground([("base", [])])
    is_satisfiable = control.solve().satisfiable
    seconds, models = time.process_time() - start, int(control.statistics["summary"]["models"]["enumerated"])
    if task[:2] == "DC":
        return seconds, "YES" if is_satisfiable else "NO"
    if models > 20_000 or seconds > 1:
        return seconds, f"{models} extensions"
    with control.solve(yield_=True) as found:
        return seconds, listing([str(model).encode() for model in found])


def ask_with_preferences(task: str, file: str, folder: str, query: str) -> tuple[float, str]:
    """Under DC-AD, one program proposes sets, and each is ruled out if a second finds it an unanswered attacker."""
    clingo = importlib.import_module("clingo")
    start = time.process_time()

    def grounded(encoding: str) -> Any:
        control = clingo.Control(["--warn=none"])
        control.load(f"{folder}/{encoding}")
        control.load(file)
        control.ground([("base", [])])
        return control

    if task == "+SE-ST":
        answer = "some" if grounded("first_level_encodings/stb-abaplus.dl").solve().satisfiable else "NO"
        return time.process_time() - start, answer
    sets = grounded("second_level_abaplus_algorithms/adm-abaplus-one.dl")
    attackers = grounded("second_level_abaplus_algorithms/external-adm-abaplus-two.dl")
    externals = [atom.symbol for atom in attackers.symbolic_atoms if atom.is_external]
    members = {atom.symbol: atom.literal for atom in sets.symbolic_atoms.by_signature("in", 1)}
    wanted, found = [(clingo.parse_term(f"in({query})"), True)], []
    while sets.solve(wanted, on_model=lambda model: found.append(set(model.symbols(shown=True)))).satisfiable:
        shown = found.pop()
        for symbol in externals:
            attackers.assign_external(symbol, symbol in shown)
        if attackers.solve().unsatisfiable:
            return time.process_time() - start, "YES"
        with sets.backend() as backend:
            backend.add_rule([], [literal if symbol in shown else -literal for symbol, literal in members.items()])
    return time.process_time() - start, "NO"


if __name__ == "__main__":
    if sys.argv[1] == "restate":
        print(restate(sys.argv[2], sys.stdin.read()))
    elif sys.argv[1][:2] == "CE":
        print(*count(*sys.argv[1:]))
    else:
        print(*(ask_with_preferences if sys.argv[1][0] == "+" else ask_clingo)(*sys.argv[1:]))
