"""What dipole gains or pays against a plain run of its own: with parts, and with proofs. Both use the large AFs."""

import shlex
import statistics
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

from measure import Usage
from results import FLOOR, table
from solvers import summarise

Measure = Callable[[list[str]], Usage]
Instances = Iterable[tuple[str, Path, int]]  # the name, a `p af` file and the query

HARD = 0.4  # seconds
PARTS = [8, 64]
PROVED = {"SE-ST": "NO", "DC-CO": "NO", "DS-PR": "YES"}  # the answers that have no witness


def parts(dipole: str, instances: Instances, output: Path, measure: Measure) -> str:
    """`measure` leaves what a command prints in `output`."""
    rows, gains = [], list[list[float]]()
    for name, file, _ in instances:
        call = [dipole, "-p", "EE-PR", "-f", str(file)]
        if (plain := measure(call)).failure or plain.seconds < HARD:
            continue
        answer, row, own = summarise("EE-PR", output.read_bytes()), [name, f"{plain.seconds:.2f}"], []
        for count in PARTS:
            files, slowest, sets = [output.with_name(f"part.{part}") for part in range(count)], 0.0, 0
            for part, path in enumerate(files, 1):
                slowest = max(slowest, measure([*call, "--part", f"{part}/{count}"]).seconds)
                sets += output.rename(path).read_bytes().count(b"sure ")
            join = measure([*call, "--join", *map(str, files)])
            if join.failure or summarise("EE-PR", output.read_bytes()) != answer:
                sys.exit(f"bench: the join of {count} parts differs from a plain run on {name}")
            own.append(plain.seconds / (slowest + join.seconds))
            row += [f"{own[-1]:.1f}x", str(sets)]
        rows.append([*row, answer.split()[0]])
        gains.append(own)
    if not rows:
        return ""
    means = [cell for own in zip(*gains) for cell in (f"{statistics.geometric_mean(own):.1f}x", "")]
    header = ["graph", "plain (s)", *(cell for count in PARTS for cell in (f"{count} parts", "sets written")), "sets"]
    return f"## The slowest part of EE-PR, with the join\n\n{table(header, [*rows, ['geomean', '', *means, '']])}"


def proofs(dipole: str, checker: str, instances: Instances, output: Path, measure: Measure, patient: Measure) -> str:
    """`patient` has a longer limit, for the proof and for its check."""
    prefix, script = output.with_name("proof"), Path(__file__).parents[2] / "docs" / "check_formula.py"
    cnf, drat = prefix.with_suffix(".cnf"), prefix.with_suffix(".drat")
    runs: dict[str, list[tuple[float, float | None, float | None]]] = {task: [] for task in PROVED}
    for name, file, query in instances:
        for task, bare in PROVED.items():
            call = [dipole, "-p", task, "-f", str(file), "-a", str(query)]
            if (plain := measure(call)).failure or summarise(task, output.read_bytes()) != bare:
                continue
            proof, size, checked = patient([*call, "--proof", str(prefix)]), None, None
            if not proof.failure:
                size, check = drat.stat().st_size / 1e6, patient([*shlex.split(checker), str(cnf), str(drat)])
                if check.failure != "timeout":
                    is_refuted = b"s VERIFIED" in output.read_bytes()
                    fit = patient([sys.executable, str(script), str(file), task, str(cnf), str(query)])
                    checked = None if fit.failure else check.seconds
                    if not is_refuted or fit.failure == "error":
                        sys.exit(f"bench: the proof of {task} on {name} is rejected")
            elif proof.failure == "error":
                sys.exit(f"bench: --proof fails for {task} on {name}")
            print(task, name, plain.seconds, proof.seconds, size, checked, file=sys.stderr)
            runs[task].append((max(proof.seconds, FLOOR) / max(plain.seconds, FLOOR), size, checked))

    def spread(values: list[float]) -> str:
        return f"{statistics.median(values):.2f}, {max(values):.0f}" if values else ""

    rows = []
    for task, own in runs.items():
        sizes, checks = [size for _, size, _ in own if size is not None], [t for *_, t in own if t is not None]
        if own:
            cost = statistics.geometric_mean(ratio for ratio, *_ in own)
            counts = map(str, [len(own), len(sizes), len(checks)])
            rows.append([task, *counts, f"{cost:.1f}x", spread(sizes), spread(checks)])
    header = ["task", "no witness", "proved", "checked", "time", "MB (median, most)", "check (s; median, most)"]
    return f"## Proofs\n\n{table(header, rows)}" if rows else ""
